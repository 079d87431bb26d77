import { sequencesOnLine } from "../analysis/explain/select";
import type { Cell, Location } from "../analysis/sequence";
import type { SourceFile } from "../analysis/workspace";
import { fileName } from "../language/file-name";
import { sourceOf } from "../language/literal";
import { mnemonicNamed } from "../language/mnemonics";
import { lineAt } from "../language/program";
import { type EntryKind, REFERENCE } from "../language/reference/table";
import { shift, type Span } from "../language/span";
import type { Line } from "../language/statements";
import { abridged } from "../language/wording";
import { loadParts, slewParts } from "./load-hover";
import { codeBlock, entryMarkdown, escapeMarkdown, mnemonicMarkdown } from "./markdown";
import { callAt, calledBy, callOf, enterOf, type ProgramCall } from "./source/calls";
import { definitionOf } from "./source/occurrences";
import { type Word, type WordKind, wordsOf } from "./source/words";
import type { Workspace } from "./workspace";

export interface Hover {
  readonly span: Span;
  /** Markdown, to be shown one under another. */
  readonly parts: readonly string[];
}

const LONGEST_SOURCE = 400;

const ENTRY_KINDS: Partial<Record<WordKind, EntryKind>> = {
  directive: "directive",
  function: "function",
  "system-variable": "variable",
  parameter: "parameter",
};

const holds = (place: Location | undefined, offset: number): place is Location =>
  place !== undefined && place.file === undefined && place.start <= offset && offset < place.end;

export async function hoverAt(
  file: SourceFile,
  offset: number,
  workspace: Workspace,
): Promise<Hover | undefined> {
  const line = lineAt(file.program, offset);
  if (!line) return undefined;
  const analysis = await workspace.analysisOf(file);
  const isHere = (cell: Cell): boolean =>
    !cell.addedLineFeed && (holds(cell.origin, offset) || holds(cell.item, offset));
  const lineSpan = shift({ start: 0, end: line.text.length }, line.offset);
  const sequences = sequencesOnLine(analysis.sequences, lineSpan).filter(({ cells }) => cells.some(isHere));
  const cell = sequences[0]?.cells.find(isHere);

  const word = [...wordsOf(line), ...remarkWord(line)].find((one) => holds(one, offset - line.offset));
  const call =
    word?.kind === "directive" && word.statement
      ? callOf(word.statement, line)
      : callAt(file.program, offset);
  const slews = analysis.slews.filter(({ span }) => holds(span, offset));
  const general = word ? await wordParts(file, word, line, workspace) : [];
  // What it does here comes first, since a hover is short.
  const parts = [
    ...loadParts(sequences),
    ...(word?.kind === "mnemonic" ? slewParts(word.name, slews) : []),
    ...(call ? await callParts(file, call, workspace) : []),
    ...general,
  ];
  const own = general.length > 0 ? word : call?.literal;
  const span = own ? shift(own, line.offset) : [cell?.item, cell?.origin].find((one) => holds(one, offset));
  return span && parts.length > 0 ? { span, parts } : undefined;
}

function remarkWord({ text, comment }: Line): Word[] {
  const start = comment?.start ?? text.length;
  return /^rem/i.test(text.slice(start, start + 3))
    ? [{ kind: "directive", name: "REM", start, end: start + 3 }]
    : [];
}

async function wordParts(file: SourceFile, word: Word, line: Line, workspace: Workspace): Promise<string[]> {
  const { kind, name } = word;
  if (kind === "mnemonic") {
    const standard = mnemonicNamed(name);
    return standard ? [mnemonicMarkdown(standard)] : [];
  }
  if (kind === "user-function") {
    const definition = await definitionOf(file, name, workspace);
    return definition
      ? [codeBlock(abridged(sourceOf(definition.line, definition.statement), LONGEST_SOURCE))]
      : [];
  }
  // The parser reads OBJ as a plain variable.
  const entryKind = kind === "variable" && name === "OBJ" ? kind : ENTRY_KINDS[kind];
  const entry = entryKind && REFERENCE[entryKind].get(line.text[word.start - 1] === "@" ? `@${name}` : name);
  return entry ? [entryMarkdown(entryKind, entry)] : [];
}

async function callParts(file: SourceFile, call: ProgramCall, workspace: Workspace): Promise<string[]> {
  const called = call.statement.kind === "call" ? await calledBy(file, call, workspace) : undefined;
  if (!called) return [];
  const name = escapeMarkdown(fileName(called.id));
  const enter = enterOf(called.program, call);
  if (!enter) return [`No ENTER was found where this enters ${name}.`];
  const source = codeBlock(abridged(sourceOf(enter.line, enter.statement), LONGEST_SOURCE));
  const shares = enter.statement.parameters.length === 0 ? " It shares all the caller's variables." : "";
  return [`${source}\n\nLine ${enter.line.physicalLine} of ${name}.${shares}`];
}
