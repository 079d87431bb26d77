import { channelsOf } from "../../stream/vfu";
import type { Sequence } from "../sequence";
import { asPrintStatement } from "./copy";

/** Conditions of which only one can hold, among these loads. Empty when all can be sent together. */
export function rivalConditions(sequences: readonly Sequence[]): string[] {
  const byPlace = new Map<string, Set<string>>();
  for (const { statements, calls = [], pass, condition } of sequences) {
    if (condition === undefined) continue;
    const place = JSON.stringify([pass, [...calls, statements[0]].map((site) => [site?.file, site?.start])]);
    byPlace.set(place, (byPlace.get(place) ?? new Set<string>()).add(condition));
  }
  const atOnePlace = [...byPlace.values()].find(({ size }) => size > 1);
  if (atOnePlace) return [...atOnePlace];
  const all = new Set(sequences.flatMap(({ condition }) => condition ?? []));
  const negated = [...all].find((condition) => all.has(`NOT(${condition})`));
  return negated === undefined ? [] : [negated, `NOT(${negated})`];
}

/** Statements that show the load at work in the emulator. A form also gets a test page that visits each stop. */
export function asTrial(sequence: Sequence): string {
  const { load } = sequence;
  if (load.device === "terminal" || (load.kind !== "vfu" && load.device !== "printer")) {
    return asPrintStatement(sequence, "");
  }
  const form = load.kind === "vfu" && load.status === "complete" ? (load.form ?? "") : "";
  const stops = [...channelsOf(form)]
    .flatMap(([channel, lines]) => lines.map((line) => ({ channel, line })))
    .sort((a, b) => a.line - b.line)
    .map(({ channel, line }) => `${line > 1 ? `'S${channel}',` : ""}"Channel ${channel}",`);
  const testPage = stops.length > 0 ? [`PRINT (LFO)${stops.join("")}`] : [];
  return ['OPEN (HFN)"LP"', asPrintStatement(sequence, "(LFO)"), ...testPage, "CLOSE (LFO)"].join("; ");
}
