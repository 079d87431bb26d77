import type { SourceFile } from "../analysis/workspace";
import { fileName } from "../language/file-name";
import { link } from "../language/link";
import { sourceOf } from "../language/literal";
import { lineAt, type Program } from "../language/program";
import { countWhile } from "../language/search";
import { shift, type Span, touches } from "../language/span";
import type { Line } from "../language/statements";
import { callAt, calledBy, callersOf, callsIn, type ProgramCall } from "./source/calls";
import { isSubroutineCall, jumpsOf, referencesIn } from "./source/line-references";
import { definitionOf, occurrencesAcross, scopeOf } from "./source/occurrences";
import { wordAt, wordsWith } from "./source/words";
import { functionsOf } from "./structure";
import { type FileSpan, placeOf, type ProgramSearch } from "./workspace";

/** A program from its top, a subroutine, an entry point or a function. */
export interface Routine {
  readonly file: SourceFile;
  readonly kind: "program" | "label" | "line" | "function";
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  /** Tells it from the others in its file. */
  readonly anchor: number;
}

export interface Calls {
  readonly routine: Routine;
  /** In the file of whichever routine does the calling. */
  readonly sites: readonly Span[];
}

const TOP = -1;

/** The routine that the cursor names, or else the one that it is in. */
export async function routineAt(
  file: SourceFile,
  offset: number,
  workspace: ProgramSearch,
): Promise<Routine | undefined> {
  const { program } = file;
  const call = callAt(program, offset);
  if (call) return calledRoutine(file, call, workspace);
  const word = wordAt(program, offset)?.word;
  if (word?.kind === "user-function") return functionNamed(file, word.name, workspace);
  const here = lineAt(program, offset);
  const reference = here && referencesIn(here).find(({ target }) => touches(target, offset - here.offset));
  const line = reference ? link(program).lineOf(reference.target) : word?.kind === "label" ? here : undefined;
  return line ? routineFrom(file, line) : routineAround(file, offset);
}

export async function incomingCalls(
  file: SourceFile,
  anchor: number,
  workspace: ProgramSearch,
): Promise<Calls[]> {
  const routine = anchored(file, anchor);
  const sites =
    routine.kind === "function" ? await usesOf(routine, workspace) : await callsOf(routine, workspace);
  return grouped(sites.map((site) => [routineAround(site.file, site.span.start), site.span]));
}

export async function outgoingCalls(
  file: SourceFile,
  anchor: number,
  workspace: ProgramSearch,
): Promise<Calls[]> {
  const { span, kind } = anchored(file, anchor);
  const lines = file.program.lines.filter(
    ({ offset, text }) => offset <= span.end && span.start <= offset + text.length,
  );
  const part = { ...file.program, lines };
  const found: [Routine, Span][] = [];
  const add = (routine: Routine | undefined, line: Line, site: Span): void => {
    const around = routineAround(file, line.offset + site.start);
    // A function that is defined inside a routine makes its own calls.
    const isOwn = around.kind === "function" || kind === "function" ? around.anchor === anchor : true;
    if (routine && isOwn) found.push([routine, shift(site, line.offset)]);
  };
  for (const line of lines) {
    for (const { target } of referencesIn(line).filter(isSubroutineCall)) {
      const head = link(file.program).lineOf(target);
      add(head && routineFrom(file, head), line, target);
    }
  }
  for (const call of callsIn(part)) add(await calledRoutine(file, call, workspace), call.line, call.literal);
  for (const { word, line } of wordsWith(part, /fn/i, (one) => one.kind === "user-function" && !one.writes)) {
    add(await functionNamed(file, word.name, workspace), line, word);
  }
  return grouped(found.sort(([, a], [, b]) => a.start - b.start));
}

async function usesOf({ file, name }: Routine, workspace: ProgramSearch): Promise<FileSpan[]> {
  const word = { kind: "user-function", name: name.replace(/\s/g, "").toUpperCase() } as const;
  const all = await occurrencesAcross(await scopeOf(file, word, workspace), word, workspace);
  return all.filter((one) => !one.word.writes).map((one) => placeOf(one.file, one.line, one.word));
}

async function callsOf({ file, anchor }: Routine, workspace: ProgramSearch): Promise<FileSpan[]> {
  const head = lineAt(file.program, anchor);
  const jumps = (head && jumpsOf(file.program).get(head)) ?? [];
  const calls = (await callersOf([file], workspace)).filter(({ call: { target } }) =>
    target ? head && link(file.program).lineOf(target) === head : !head,
  );
  return [
    ...jumps.filter(isSubroutineCall).map(({ line, target }) => placeOf(file, line, target)),
    ...calls.map(({ caller, call }) => placeOf(caller, call.line, call.literal)),
  ];
}

function grouped(calls: readonly (readonly [Routine, Span])[]): Calls[] {
  const groups = new Map<string, { routine: Routine; sites: Span[] }>();
  for (const [routine, site] of calls) {
    const key = `${routine.anchor} ${routine.file.id}`;
    if (!groups.get(key)?.sites.push(site)) groups.set(key, { routine, sites: [site] });
  }
  return [...groups.values()];
}

async function calledRoutine(
  file: SourceFile,
  call: ProgramCall,
  workspace: ProgramSearch,
): Promise<Routine | undefined> {
  const called = await calledBy(file, call, workspace);
  if (!called || !call.target) return called && routineFrom(called, undefined);
  const head = link(called.program).lineOf(call.target);
  return head && routineFrom(called, head);
}

async function functionNamed(
  file: SourceFile,
  name: string,
  workspace: ProgramSearch,
): Promise<Routine | undefined> {
  const definition = await definitionOf(file, name, workspace);
  return definition && functionAround(definition.file, definition.line.offset + definition.statement.start);
}

interface Layout {
  /** The lines at which a routine starts, in the file's order. */
  readonly heads: readonly Line[];
  readonly functions: ReturnType<typeof functionsOf>;
}

const layouts = new WeakMap<Program, Layout>();

/** A label that only a GOTO or an error branch leads to lies inside a routine. One that nothing leads to is an entry point. */
function layoutOf(program: Program): Layout {
  let layout = layouts.get(program);
  if (!layout) {
    const jumps = jumpsOf(program);
    const heads = program.lines.filter((line) => jumps.get(line)?.some(isSubroutineCall) ?? line.label);
    layouts.set(program, (layout = { heads, functions: functionsOf(program) }));
  }
  return layout;
}

function headsUpTo(program: Program, offset: number): number {
  const { heads } = layoutOf(program);
  return countWhile(heads.length, (index) => (heads[index] as Line).offset <= offset);
}

function functionAround(file: SourceFile, offset: number): Routine | undefined {
  const entry = layoutOf(file.program).functions.findLast(({ span }) => touches(span, offset));
  if (!entry) return undefined;
  const { name, span, nameSpan } = entry;
  return { file, kind: "function", name, span, nameSpan, anchor: nameSpan.start };
}

function routineAround(file: SourceFile, offset: number): Routine {
  const head = layoutOf(file.program).heads[headsUpTo(file.program, offset) - 1];
  return functionAround(file, offset) ?? routineFrom(file, head);
}

function anchored(file: SourceFile, anchor: number): Routine {
  const around = functionAround(file, anchor);
  return around?.anchor === anchor ? around : routineFrom(file, lineAt(file.program, anchor));
}

/** It reaches to the next head. A program whose first line is a head includes that routine. */
function routineFrom(file: SourceFile, head: Line | undefined): Routine {
  const { program } = file;
  const start = head?.offset ?? 0;
  const next = layoutOf(program).heads[headsUpTo(program, start)];
  const span = { start, end: next ? next.offset - 1 : program.text.length };
  const name = head?.label ?? head?.number;
  if (!head || !name) {
    return {
      file,
      kind: "program",
      name: fileName(file.id),
      span,
      nameSpan: { start, end: start },
      anchor: TOP,
    };
  }
  const kind = head.label ? "label" : "line";
  return { file, kind, name: sourceOf(head, name), span, nameSpan: shift(name, start), anchor: start };
}
