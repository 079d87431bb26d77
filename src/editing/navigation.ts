import type { SourceFile } from "../analysis/workspace";
import { link } from "../language/link";
import { lineAt, type Program } from "../language/program";
import { shift, type Span, touches } from "../language/span";
import type { Line } from "../language/statements";
import { keyPathAt } from "./key-path";
import { callAt, calledBy, callersOf, entrySpanOf } from "./source/calls";
import { jumpsOf, referencesIn } from "./source/line-references";
import { occurrencesAcross, occurrencesIn, scopeOf } from "./source/occurrences";
import { type PlacedWord, wordAt } from "./source/words";
import { type FileSpan, placeOf, type Workspace } from "./workspace";

export interface Definition {
  /** The text under the cursor that leads there. */
  readonly origin: Span;
  readonly targets: readonly FileSpan[];
}

export interface Highlight {
  readonly span: Span;
  readonly writes: boolean;
}

/** A line or a whole program that the cursor names, or stands at the head of. */
interface Destination {
  readonly origin: Span;
  readonly file: SourceFile;
  /** Undefined for the program itself. */
  readonly line?: Line;
  /** Its label or number, in the file. */
  readonly name: Span;
}

const TOP: Span = { start: 0, end: 0 };

export async function definitionAt(
  file: SourceFile,
  offset: number,
  workspace: Workspace,
): Promise<Definition | undefined> {
  const destination = await destinationAt(file, offset, workspace);
  if (destination) {
    return { origin: destination.origin, targets: [{ file: destination.file, span: destination.name }] };
  }
  const keyPath = await keyPathAt(file, offset, workspace);
  const named = ownNameAt(file.program, offset);
  if (keyPath || !named) return keyPath;

  const { word, line } = named;
  const definitionsIn = (one: SourceFile): FileSpan[] =>
    occurrencesIn(one.program, word)
      .filter((occurrence) => occurrence.word.writes)
      .slice(0, 1)
      .map((occurrence) => placeOf(one, occurrence.line, occurrence.word));
  const own = definitionsIn(file);
  const targets = own.length > 0 ? own : (await scopeOf(file, word, workspace)).flatMap(definitionsIn);
  return targets.length > 0 ? { origin: shift(word, line.offset), targets } : undefined;
}

export async function referencesAt(
  file: SourceFile,
  offset: number,
  includeDeclaration: boolean,
  workspace: Workspace,
): Promise<FileSpan[]> {
  const destination = await destinationAt(file, offset, workspace);
  if (destination) {
    const declaration = includeDeclaration ? [{ file: destination.file, span: destination.name }] : [];
    return [...declaration, ...(await referencesTo(destination, workspace))];
  }
  const word = ownNameAt(file.program, offset)?.word;
  if (!word) return [];
  const occurrences = await occurrencesAcross(await scopeOf(file, word, workspace), word, workspace);
  // A variable has no declaration.
  return occurrences
    .filter((one) => includeDeclaration || word.kind === "variable" || !one.word.writes)
    .map((one) => placeOf(one.file, one.line, one.word));
}

export function highlightsAt(program: Program, offset: number): Highlight[] {
  const destination = localDestinationAt({ id: "", program }, offset);
  if (destination?.line) {
    const jumps = jumpsOf(program).get(destination.line) ?? [];
    return [
      { span: destination.name, writes: true },
      ...jumps.map(({ target, line }) => ({ span: shift(target, line.offset), writes: false })),
    ];
  }
  const named = ownNameAt(program, offset);
  return (named ? occurrencesIn(program, named.word) : []).map(({ word, line }) => ({
    span: shift(word, line.offset),
    writes: word.writes ?? false,
  }));
}

function ownNameAt(program: Program, offset: number): PlacedWord | undefined {
  const found = wordAt(program, offset);
  return found?.word.kind === "variable" || found?.word.kind === "user-function" ? found : undefined;
}

function nameSpanOf(line: Line, kind: string): Span {
  return shift((kind === "label" ? line.label : line.number) ?? TOP, line.offset);
}

function localDestinationAt(file: SourceFile, offset: number): Destination | undefined {
  const here = lineAt(file.program, offset);
  if (!here) return undefined;
  const isHere = (span: Span | undefined): boolean =>
    span !== undefined && touches(span, offset - here.offset);
  const target = referencesIn(here).find((reference) => isHere(reference.target))?.target;
  if (target) {
    const line = link(file.program).lineOf(target);
    return line && { origin: shift(target, here.offset), file, line, name: nameSpanOf(line, target.kind) };
  }
  const own = [here.label, here.number].find(isHere);
  return own && { origin: shift(own, here.offset), file, line: here, name: shift(own, here.offset) };
}

async function destinationAt(
  file: SourceFile,
  offset: number,
  workspace: Workspace,
): Promise<Destination | undefined> {
  const call = callAt(file.program, offset);
  if (!call) return localDestinationAt(file, offset);
  const called = await calledBy(file, call, workspace);
  if (!called) return undefined;
  const origin = shift(call.literal, call.line.offset);
  const line = call.target && link(called.program).lineOf(call.target);
  return { origin, file: called, line, name: line ? nameSpanOf(line, call.target.kind) : TOP };
}

async function referencesTo({ file, line }: Destination, workspace: Workspace): Promise<FileSpan[]> {
  const jumps = (line && jumpsOf(file.program).get(line)) ?? [];
  const calls = (await callersOf([file], workspace)).filter(
    ({ call: { target } }) => !line || (target && link(file.program).lineOf(target) === line),
  );
  return [
    ...jumps.map((jump) => placeOf(file, jump.line, jump.target)),
    ...calls.map(({ caller, call }) =>
      placeOf(caller, call.line, (line && entrySpanOf(call, caller.program)) ?? call.literal),
    ),
  ];
}
