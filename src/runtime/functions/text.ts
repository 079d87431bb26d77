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
function fitTo(name: string, summary: string, letters: readonly string[]): Definition {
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
  return { syntax: `${name}(text$,length[,code][,fill$])`, summary, returns: "string", arity: [2, 4], run };
}

function changeCase(name: string, summary: string, change: (text: ByteString) => ByteString): Definition {
  return {
    syntax: `${name}(text$)`,
    summary,
    returns: "string",
    arity: [1, 1],
    takes: ["*"],
    run: (args) => change(stringAt(args, 0, ALL_BYTES)),
  };
}

export const TEXT_FUNCTIONS: readonly Definition[] = [
  {
    syntax: "LEN(text$)",
    summary: "The number of bytes",
    returns: "number",
    arity: [1, 1],
    run: (args) => stringAt(args, 0).length,
  },
  {
    syntax: "MID(text$,offset[,length])",
    summary: "A part of the text; a negative offset counts from the end",
    returns: "string",
    arity: [2, 3],
    run: middle,
  },
  {
    syntax: "DIM(length[,fill$])",
    summary: "A string of this length, made by repeating the fill",
    returns: "string",
    arity: [1, 2],
    run: (args) => "".padEnd(toLength(numAt(args, 0)), stringAt(args, 1) || " "),
  },
  fitTo("PAD", "The text cut or padded to a length; the code says where the fill goes", ["L", "R", "C"]),
  fitTo("JST", "The text cut or padded to a length; the code says where the text goes", ["R", "L", "C"]),
  changeCase("UCS", "The text in upper case", toUpperCase),
  changeCase("LCS", "The text in lower case", toLowerCase),
];
