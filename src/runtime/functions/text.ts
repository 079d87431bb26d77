import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { ALL_BYTES, toLength, toLowerCase, toUpperCase } from "../values/strings";
import { toInteger } from "../values/value";
import { integerAt, numAt, stringAt, type Arguments, type Definition } from "./built-in";

/** Never an error for a part outside the string, unlike a substring. */
function middle(args: Arguments): ByteString {
  const text = stringAt(args, 0);
  const offset = integerAt(args, 1, "MID's offset");
  const length = integerAt(args, 2, "MID's length", text.length);
  const start = offset < 0 ? text.length + offset : offset - 1;
  if (start < 0 || start >= text.length) return "";
  return length < 0 ? text.slice(Math.max(start + length, 0), start) : text.slice(start, start + length);
}

/** `letters` name the numeric codes 0 (fill on the left), 1 (on the right) and 2 (on both sides). */
function fitTo(name: string, letters: readonly string[]): Definition {
  const run = (args: Arguments): ByteString => {
    const text = stringAt(args, 0);
    const length = toLength(numAt(args, 1));
    const third = args[2];
    const hasCode = args.length === 4 || typeof third !== "string" || letters.includes(third);
    const code = (hasCode ? third : undefined) ?? 1;
    const side =
      typeof code === "string"
        ? letters.indexOf(toUpperCase(code.slice(0, 2)))
        : toInteger(code, 0, 2, `${name}'s code`);
    if (side < 0) throw new PxError(41, `${name}'s code must be 0, 1, 2, "L", "R" or "C"`);
    const fill = stringAt(args, hasCode ? 3 : 2)[0] ?? " ";
    const room = length - text.length;
    if (room <= 0) return text.slice(0, length);
    const before = side === 0 ? room : side === 1 ? 0 : room >> 1;
    return fill.repeat(before) + text + fill.repeat(room - before);
  };
  return { name, run };
}

function changeCase(name: string, change: (text: ByteString) => ByteString): Definition {
  return { name, takes: ["*"], run: (args) => change(stringAt(args, 0, ALL_BYTES)) };
}

export const TEXT_FUNCTIONS: readonly Definition[] = [
  { name: "LEN", run: (args) => stringAt(args, 0).length },
  { name: "MID", run: middle },
  { name: "DIM", run: (args) => "".padEnd(toLength(numAt(args, 0)), stringAt(args, 1) || " ") },
  fitTo("PAD", ["L", "R", "C"]),
  fitTo("JST", ["R", "L", "C"]),
  changeCase("UCS", toUpperCase),
  changeCase("LCS", toLowerCase),
];
