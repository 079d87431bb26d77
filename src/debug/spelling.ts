import { toLiteral } from "../language/bytes";
import { counted } from "../language/wording";
import { plainDigits } from "../runtime/values/number-text";
import type { Value } from "../runtime/values/value";

const LONGEST_SHOWN = 1000;

/** A value as source would spell it: `"HELP"+$0D$`. A string is cut after `most` bytes. */
export function spell(value: Value, most = LONGEST_SHOWN): string {
  if (typeof value !== "string") return plainDigits(value);
  const shown = toLiteral(value.slice(0, most));
  return value.length > most ? `${shown}… (${counted(value.length, "byte")})` : shown;
}
