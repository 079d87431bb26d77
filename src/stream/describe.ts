import { ESC, toLiteral, type ByteString } from "../language/bytes";
import { keyName } from "../language/keys";
import { counted } from "../language/wording";
import type { Awaited, KeyLoad, Load } from "./events";

/** How the load begins in source: `'FL' "2"`. */
export function describeLoad(load: Load): string {
  if (load.kind === "vfu") return "'SL' … 'EL'";
  return load.operation ? `'${load.table}' "${load.operation.digit}"` : `'${load.table}'`;
}

/** What an unfinished load still waits for, as a noun phrase: `2 more bytes of F3's value`. */
export function describeAwaited(load: Load): string {
  if (load.kind === "vfu") return "the 'EL' that ends the form";
  if (!load.awaited) return "nothing";
  const { role, entries } = load.awaited;
  const moreEntries = counted(entries, "more entry", "more entries");
  if (role === "key" && entries > 0) return `${moreEntries} of the ${load.count} counted`;
  const field = describeField(load, load.awaited);
  return entries > 0 ? `${field}, then ${moreEntries}` : field;
}

function describeField(load: KeyLoad, { role, bytes }: Awaited): string {
  const code = load.entries.at(-1)?.code ?? null;
  const value = code === null ? "the value" : `${keyName(load.table, code)}'s value`;
  switch (role) {
    case "operation":
      return "an operation digit";
    case "count":
      return "a count of keys";
    case "key":
      return load.operation?.operands === "entry" ? "a key code, a length and a value" : "a key code";
    case "length":
      return `a length and ${value}`;
    case "data":
      return `${bytes === null || bytes <= 0 ? "the rest" : counted(bytes, "more byte")} of ${value}`;
  }
}

/** A stray byte, by the name that shows how it got there. */
export function describeByte(byte: ByteString): string {
  return { " ": "a blank", "\n": "a line feed", [ESC]: "a mnemonic's $1B$" }[byte] ?? toLiteral(byte);
}
