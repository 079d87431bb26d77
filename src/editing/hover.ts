import { explain } from "../analysis/explain/explain";
import type { Note } from "../analysis/explain/explanation";
import { sequencesOnLine } from "../analysis/explain/select";
import type { Analysis, Slew } from "../analysis/result";
import type { Cell, Sequence } from "../analysis/sequence";
import type { Mnemonic } from "../language/ast";
import { mnemonicNamed } from "../language/mnemonics";
import { lineAt, type Program } from "../language/program";
import { shift, type Span } from "../language/span";
import type { Line } from "../language/statements";
import { walkStatement } from "../language/walk";
import { abridged, capitalised, counted, listed } from "../language/wording";
import { channelsOf, slewChannel } from "../stream/vfu";
import { escapeMarkdown, mnemonicMarkdown } from "./markdown";

export interface Hover {
  readonly span: Span;
  /** Markdown, to be shown one under another. */
  readonly parts: readonly string[];
}

/** A loop may print hundreds of loads from one statement. */
const MOST_LOADS = 6;
const MOST_ROWS = 16;

const holds = (span: Span | undefined, offset: number): span is Span =>
  span !== undefined && span.start <= offset && offset < span.end;

export function hoverAt(program: Program, analysis: Analysis, offset: number): Hover | undefined {
  const line = lineAt(program, offset);
  if (!line) return undefined;
  const isHere = (cell: Cell): boolean =>
    !cell.addedLineFeed && (holds(cell.origin, offset) || holds(cell.item, offset));
  const lineSpan = shift({ start: 0, end: line.text.length }, line.offset);
  const sequences = sequencesOnLine(analysis.sequences, lineSpan).filter(({ cells }) => cells.some(isHere));

  const mnemonic = mnemonicAt(line, offset - line.offset);
  if (!mnemonic) {
    const cell = sequences[0]?.cells.find(isHere);
    const span = [cell?.item, cell?.origin].find((one) => holds(one, offset));
    return span && { span, parts: loadParts(sequences) };
  }
  const slews = analysis.slews.filter(({ span }) => holds(span, offset));
  const standard = mnemonicNamed(mnemonic.name);
  // What it does here comes first, since a hover is short.
  const parts = [
    ...loadParts(sequences),
    ...slewParts(mnemonic.name, slews),
    ...(standard ? [mnemonicMarkdown(standard)] : []),
  ];
  return parts.length > 0 ? { span: shift(mnemonic, line.offset), parts } : undefined;
}

/** Its span is that of its name, without the arguments. */
function mnemonicAt(line: Line, column: number): Mnemonic | undefined {
  let found: Mnemonic | undefined;
  for (const statement of line.statements) {
    walkStatement(statement, (node) => {
      if (node.kind !== "mnemonic") return;
      const name = { ...node, end: line.text.indexOf("'", node.start + 1) + 1 };
      if (holds(name, column)) found = name;
    });
  }
  return found;
}

function slewParts(name: string, slews: readonly Slew[]): string[] {
  const channel = slewChannel(name);
  if (channel === undefined) return [];
  const form = slews[0]?.form;
  if (!form || slews.some((other) => other.form?.bytes !== form.bytes)) {
    return ["The source does not show which form is loaded here, so the lines that it stops on are unknown."];
  }
  const stops = channelsOf(form.bytes).get(channel) ?? [];
  const where = `the ${form.bytes.length}-line form that line ${form.line} loads`;
  if (stops.length === 0) return [`${capitalised(where)} has **no channel ${channel}**.`];
  return [`Stops on **${stops.length === 1 ? "line" : "lines"} ${listed(stops, 24)}** of ${where}.`];
}

function loadParts(sequences: readonly Sequence[]): string[] {
  const [first] = sequences;
  if (!first) return [];
  if (sequences.length === 1) return [loadMarkdown(first)];
  const items = sequences.slice(0, MOST_LOADS).map((sequence) => {
    const { sentence, place } = explain(sequence);
    return `- **${escapeMarkdown(sentence)}** (${escapeMarkdown(place)})`;
  });
  const more = sequences.length - MOST_LOADS;
  if (more > 0) items.push(`- and ${counted(more, "more load")}`);
  const general = explain(first).notes.filter(({ kind }) => kind === "note" || kind === "inferred");
  return [[items.join("\n"), ...general.map(noteMarkdown)].join("\n\n")];
}

function noteMarkdown({ kind, text }: Note): string {
  return `${kind === "note" ? "" : `_${capitalised(kind)}:_ `}${escapeMarkdown(text)}`;
}

function loadMarkdown(sequence: Sequence): string {
  const { sentence, rows, notes } = explain(sequence);
  // A hover's tables have no padding of their own.
  const table = rows
    .slice(0, MOST_ROWS)
    .map(({ label, value, meaning }) => [label, abridged(value, 40), meaning].map(escapeMarkdown))
    .map((columns) => `| ${columns.join("&emsp;| ")} |`);
  return [
    `**${escapeMarkdown(sentence)}**`,
    ...notes.map(noteMarkdown),
    ["| Field | Value | Meaning |", "| :-- | :-- | :-- |", ...table].join("\n"),
    ...(rows.length > MOST_ROWS
      ? [`The Decoder shows ${counted(rows.length - MOST_ROWS, "more field")}.`]
      : []),
  ].join("\n\n");
}
