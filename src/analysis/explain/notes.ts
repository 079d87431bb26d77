import { hexLiteral } from "../../language/bytes";
import {
  HIGHEST_FUNCTION_KEY_CODE,
  keyAt,
  keyName,
  keystrokeOf,
  UNSHIFTED_FUNCTION_KEYS,
} from "../../language/keys";
import { LONGEST_BBX_VALUE } from "../../language/operations";
import { capitalised, listed } from "../../language/wording";
import type { KeyLoad, VfuLoad } from "../../stream/events";
import type { Sequence } from "../sequence";
import type { Note } from "./explanation";

const MOST_KEYS_NAMED = 6;

/** What a reader should know beside the fields: why this is the load it is, and which answers no manual gives. */
export function notesOf(sequence: Sequence): Note[] {
  const { load } = sequence;
  const own = load.kind === "vfu" ? formNotes(load) : [...operationNotes(load), ...keyNotes(load)];
  return [...deviceNotes(sequence), ...streamNotes(sequence), ...own];
}

function deviceNotes({ load, deviceReason }: Sequence): Note[] {
  if (load.fault?.code === "wrong-device") return [{ kind: "note", text: `${capitalised(deviceReason)}.` }];
  if (load.kind === "vfu") {
    if (load.fields.filter((field) => field.role === "mnemonic").length < 2) return [];
    return [{ kind: "note", text: "This 'EL' ends a VFU load, because a 'SL' is pending on its channel." }];
  }
  if (load.table === "FL") return [];
  return load.device === "unknown"
    ? [
        {
          kind: "inferred",
          text: `This 'EL' is read as an edit key load: no 'SL' is pending, and ${deviceReason}.`,
        },
      ]
    : [{ kind: "note", text: `This 'EL' loads edit keys, because ${deviceReason}.` }];
}

function streamNotes({ load, cells, printed }: Sequence): Note[] {
  if (load.kind === "vfu") return [];
  const notes: Note[] = [];
  if (cells.some((cell) => cell.addedLineFeed)) {
    const text =
      "Operands are only counted, so PRINT's line feed becomes one of them. A closing comma prevents it.";
    notes.push({ kind: "assumed", text });
  }
  if (load.status === "incomplete" && printed !== false) {
    notes.push({
      kind: "assumed",
      text: "Whatever this channel prints next is taken as the rest of the load.",
    });
  }
  if (load.fault?.error === 51) {
    notes.push({
      kind: "assumed",
      text: `PxPlus raises Error #${load.fault.error} for this, and the keys stay as they were.`,
    });
  }
  if (load.status === "unknown") {
    notes.push({
      kind: "note",
      text: "An unknown value hides where this load ends, so it cannot be checked.",
    });
  }
  return notes;
}

function operationNotes(load: KeyLoad): Note[] {
  const assumed = (text: string): Note[] => [{ kind: "assumed", text }];
  switch (load.operation?.id) {
    case "drop":
      return [...defaultNotes(load), ...assumed("If the key is not loaded, nothing changes.")];
    case "report":
      return assumed("The reply has no terminator. For a key that is not loaded it is $00$.");
    case "report-data":
      return assumed("The reply has no terminator. For a key that is not loaded it is empty.");
    case "report-all":
      return assumed(
        "The reply is a count, then key, length and data in ascending key order, with no terminator; $00$ if none is loaded.",
      );
    case "load":
    case "load-several":
      return load.status === "complete" ? loadNotes(load) : [];
    default:
      return [];
  }
}

function defaultNotes({ table, entries }: KeyLoad): Note[] {
  const key = keyAt(table, entries[0]?.code ?? -1);
  if (!key) return [];
  const documented = table === "FL" && key.code < UNSHIFTED_FUNCTION_KEYS;
  return [
    {
      kind: documented ? "note" : "assumed",
      text: `${key.name}'s default is ${hexLiteral(key.defaultBytes)}.`,
    },
  ];
}

function loadNotes(load: KeyLoad): Note[] {
  const notes: Note[] = [];
  const codes = codesOf(load);
  const repeated = codes.filter((code, index) => codes.indexOf(code) < index);
  if (repeated.length > 0) {
    notes.push({
      kind: "assumed",
      text: `Of several entries for ${names(load, repeated)}, the last one wins.`,
    });
  }
  const long = codesOf(load, (length) => length > LONGEST_BBX_VALUE);
  if (long.length > 0) {
    notes.push({
      kind: "note",
      text: `BBx stops at ${LONGEST_BBX_VALUE} bytes; ${names(load, long)} gets more.`,
    });
  }
  if (load.entries.length > 0) {
    notes.push({
      kind: "note",
      text: "A loaded key loses its CTL value until DEFCTL maps what it now sends.",
    });
  }
  return notes;
}

function keyNotes(load: KeyLoad): Note[] {
  if (load.table === "EL") return [];
  const codes = [...new Set(codesOf(load))];
  const notes: Note[] = [];
  const shifted = codes.flatMap((code) => (code >= UNSHIFTED_FUNCTION_KEYS && keyAt("FL", code)) || []);
  if (shifted.length > 0) {
    const presses = shifted.map((key) => `${keystrokeOf(key)} presses ${key.name}`);
    notes.push({ kind: "assumed", text: `${listed(presses, MOST_KEYS_NAMED)}.` });
  }
  const modified = codes.filter((code) => code >= 10 && code <= HIGHEST_FUNCTION_KEY_CODE);
  if (modified.length > 0) {
    const meanings = modified.map((code) => `code ${code} is ${pro5Keystroke(code)}`);
    notes.push({ kind: "note", text: `In PRO/5 on UNIX, ${listed(meanings, MOST_KEYS_NAMED)}.` });
  }
  const absent = codes.filter((code) => code > HIGHEST_FUNCTION_KEY_CODE);
  if (absent.length > 0)
    notes.push({ kind: "note", text: `No documented keyboard has ${names(load, absent)}.` });
  return notes;
}

function pro5Keystroke(code: number): string {
  return `${["Shift", "Ctrl", "Alt"][Math.floor(code / 10) - 1]}+F${(code % 10) + 1}`;
}

function codesOf(load: KeyLoad, hasLength: (length: number) => boolean = () => true): number[] {
  return load.entries.flatMap(({ code, length }) => (code !== null && hasLength(length ?? 0) ? [code] : []));
}

function names({ table }: KeyLoad, codes: readonly number[]): string {
  return listed(
    [...new Set(codes)].map((code) => keyName(table, code)),
    MOST_KEYS_NAMED,
  );
}

function formNotes(load: VfuLoad): Note[] {
  if (load.status === "failed")
    return [{ kind: "note", text: "The form that was loaded before stays in force." }];
  if (load.status !== "complete") return [];
  return [{ kind: "assumed", text: "After the load, the printer stands on line 1 of the form." }];
}
