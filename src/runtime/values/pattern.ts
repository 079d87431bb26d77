import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { loadRegex } from "./on-first-use";
import type { Context } from "./context";
import { checkSpecificationLength } from "./specification";

/** MSK: where the pattern first matches, or 0. An empty pattern is the last one used. */
export function findPattern(text: ByteString, given: ByteString, context: Context): number {
  checkSpecificationLength(given.length, "A pattern");
  const pattern = given || context.lastMatch.pattern;
  if (pattern === "") throw new PxError(78, "The pattern is empty, and there is no earlier one to use");
  const groups = loadRegex().matchRegex(text, pattern);
  const [whole] = groups;
  context.lastMatch = { pattern, groups, length: whole ? whole.end - whole.start : 0 };
  return whole ? whole.start + 1 : 0;
}

/** Where a group of the last match is, or 0 if it took no part. */
export function selectGroup(index: number, context: Context): number {
  const { lastMatch } = context;
  if (index < 0 || index >= lastMatch.groups.length) {
    throw new PxError(42, `The last MSK found no match with a group ${index}`);
  }
  const group = lastMatch.groups[index];
  lastMatch.length = group ? group.end - group.start : 0;
  return group ? group.start + 1 : 0;
}

function wildcardsToPattern(wildcards: ByteString): ByteString {
  const body = wildcards.replace(/\[[^\]]+\]|\W/g, (piece) => {
    if (piece.length > 1) return `[${piece.slice(1, -1).replace(/[[\\^]/g, "\\$&")}]`;
    return piece === "*" ? ".*" : piece === "?" ? "." : `\\x{${piece.charCodeAt(0).toString(16)}}`;
  });
  return `(?s)\\A${body}\\z`;
}

export function isLike(text: ByteString, pattern: ByteString, context: Context): boolean {
  if (!context.parameters.TL) return findPattern(text, pattern, context) !== 0;
  checkSpecificationLength(pattern.length, "A pattern");
  return loadRegex().matchRegex(text, wildcardsToPattern(pattern)).length > 0;
}
