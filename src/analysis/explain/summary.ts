import { keyName } from "../../language/keys";
import { abridged, capitalised, counted, listed } from "../../language/wording";
import { describeAwaited } from "../../stream/describe";
import type { KeyLoad, VfuLoad } from "../../stream/events";
import { channelsOf } from "../../stream/vfu";
import type { Sequence } from "../sequence";
import { entryCells, sourceOf } from "./cells";
import type { ShownSequence } from "./observed";

const LONGEST_VALUE_SHOWN = 48;
const MOST_KEYS_NAMED = 4;

/** A load that is only built may be finished by whoever prints it. */
export function isBroken({ load, printed }: Sequence): boolean {
  return load.status === "failed" || (load.status === "incomplete" && printed !== false);
}

/** What the load will do, in one plain sentence with no full stop. */
export function sentenceOf(sequence: ShownSequence): string {
  const sentence = effectOf(sequence);
  if (sequence.observed) return `Observed in a run: ${sentence}`;
  return sequence.printed === false ? `Built, not printed here: ${sentence}` : sentence;
}

/** The same in a few characters: `F3 → $88$`. */
export function briefOf(sequence: ShownSequence): string {
  return markOf(sequence) + unmarkedBriefOf(sequence);
}

/** It goes in front, since an editor cuts a long hint off. */
export function markOf({ observed, skipped, printed }: ShownSequence): string {
  if (observed) return "observed: ";
  if (skipped) return "not reached: ";
  return printed === false ? "built: " : "";
}

function effectOf(sequence: Sequence): string {
  const { load } = sequence;
  if (load.fault) return `Error #${load.fault.error}: ${load.fault.message}`;
  if (load.status === "incomplete") return `Unfinished: the load still waits for ${describeAwaited(load)}`;
  return load.kind === "vfu" ? formSentence(load) : keySentence(sequence, load);
}

export function unmarkedBriefOf(sequence: Sequence): string {
  const { load } = sequence;
  if (load.fault) return `Error #${load.fault.error}`;
  if (load.status === "incomplete") return "unfinished";
  if (load.kind === "vfu")
    return load.pageLength === null ? "form" : `form of ${counted(load.pageLength, "line")}`;
  switch (load.operation?.id) {
    case "drop":
      return `${entryName(sequence, load, 0)} → default`;
    case "drop-all":
      return `${keyNoun(load)}s reset`;
    case "load":
    case "load-several": {
      const pairs = valuesOf(sequence, load).map(
        ({ key, value }) => `${key} → ${abridged(value ?? "nothing", 24)}`,
      );
      const shown = pairs.length > MOST_KEYS_NAMED ? [...pairs.slice(0, MOST_KEYS_NAMED), "…"] : pairs;
      return shown.join(", ") || (load.count === 0 ? "no keys" : `some ${keyNoun(load)}s`);
    }
    case "report":
    case "report-data":
      return `reply with ${entryName(sequence, load, 0)}`;
    case "report-all":
      return `reply with all ${keyNoun(load)}s`;
    default:
      return "unknown operation";
  }
}

export function keyNoun(load: KeyLoad): string {
  return load.table === "FL" ? "function key" : "edit key";
}

/** `F3`, or `key CHR(K)` when the code is unknown. */
export function entryName(sequence: Sequence, load: KeyLoad, entry: number): string {
  const code = load.entries[entry]?.code ?? null;
  return code === null ? `key ${sourceOf(entryCells(sequence, entry, "key"))}` : keyName(load.table, code);
}

function keySentence(sequence: Sequence, load: KeyLoad): string {
  const key = (): string => entryName(sequence, load, 0);
  switch (load.operation?.id) {
    case "drop":
      return load.entries.length > 0
        ? capitalised(`${key()} will send its default again`)
        : `One ${keyNoun(load)} will send its default again`;
    case "drop-all":
      return `Every ${keyNoun(load)} will send its default again`;
    case "load":
    case "load-several":
      return loadSentence(sequence, load);
    case "report":
      return `The length and value of ${load.entries.length > 0 ? key() : "one key"} will go into the input buffer`;
    case "report-data":
      return `The value of ${load.entries.length > 0 ? key() : "one key"} will go into the input buffer`;
    case "report-all":
      return `Every loaded ${keyNoun(load)}, with its value, will go into the input buffer`;
    default:
      return `What '${load.table}' will do depends on ${sourceOf(sequence.cells.slice(-1))}, which is not known here`;
  }
}

function loadSentence(sequence: Sequence, load: KeyLoad): string {
  const clauses = valuesOf(sequence, load).map(
    ({ key, value }) => `${key} will send ${abridged(value ?? "nothing", LONGEST_VALUE_SHOWN)}`,
  );
  if (clauses.length === 0) {
    if (load.count === 0) return "No key will change, because the count is 0";
    return `Which ${keyNoun(load)}s are loaded depends on ${sourceOf(sequence.cells.slice(-1))}, which is not known here`;
  }
  const total = load.status === "complete" ? clauses.length : (load.count ?? clauses.length);
  const shown = clauses.slice(0, total > MOST_KEYS_NAMED ? MOST_KEYS_NAMED - 1 : total);
  const others = total - shown.length;
  return capitalised(
    listed(others > 0 ? [...shown, `${counted(others, "more key")} will be loaded`] : shown),
  );
}

/** What each key ends up sending: of two entries for one key, the later. Null for an empty value. */
function valuesOf(sequence: Sequence, load: KeyLoad): { key: string; value: string | null }[] {
  return load.entries.flatMap(({ code, data }, index) => {
    if (code !== null && load.entries.findLastIndex((entry) => entry.code === code) > index) return [];
    const cells = entryCells(sequence, index, "data");
    const endHidden = load.status === "unknown" && index === load.entries.length - 1;
    const shown =
      endHidden && !cells.some((cell) => cell.byte === null) ? "an unknown value" : sourceOf(cells);
    return [{ key: entryName(sequence, load, index), value: data === "" ? null : shown }];
  });
}

function formSentence({ form, pageLength }: VfuLoad): string {
  if (pageLength === null) return "The printer will get a form whose lines are not known here";
  const page = `The printer's page will have ${counted(pageLength, "line")}`;
  if (form === null) return page;
  const stops = [...channelsOf(form)].map(
    ([channel, lines]) =>
      `channel ${channel} on ${lines.length === 1 ? "line" : "lines"} ${listed(lines, 4)}`,
  );
  return `${page}: ${stops.join("; ")}`;
}
