import { explain } from "../analysis/explain/explain";
import type { Note } from "../analysis/explain/explanation";
import type { Slew } from "../analysis/result";
import type { Sequence } from "../analysis/sequence";
import { abridged, capitalised, counted, listed } from "../language/wording";
import { channelsOf, slewChannel } from "../stream/vfu";
import { CELL_PADDING, escapeMarkdown } from "./markdown";

/** A loop may print hundreds of loads from one statement. */
const MOST_LOADS = 6;
const MOST_ROWS = 16;

export function slewParts(name: string, slews: readonly Slew[]): string[] {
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

export function loadParts(sequences: readonly Sequence[]): string[] {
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
  const table = rows
    .slice(0, MOST_ROWS)
    .map(({ label, value, meaning }) => [label, abridged(value, 40), meaning].map(escapeMarkdown))
    .map((columns) => `| ${columns.join(`${CELL_PADDING}| `)} |`);
  return [
    `**${escapeMarkdown(sentence)}**`,
    ...notes.map(noteMarkdown),
    ["| Field | Value | Meaning |", "| :-- | :-- | :-- |", ...table].join("\n"),
    ...(rows.length > MOST_ROWS
      ? [`The Decoder shows ${counted(rows.length - MOST_ROWS, "more field")}.`]
      : []),
  ].join("\n\n");
}
