import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import { integerToBytes } from "./packing";
import type { TemplateField } from "./template";

const TYPE_CODES = { C: 1, N: 2, I: 3, U: 4, F: 5 };
const VARIABLE_LENGTH = 0xc0;

const word = (n: number): ByteString => integerToBytes(BigInt(n), 2);

/** XFA's eleven bytes about a field, and its comment. With a name, what follows `name=` in that comment. */
export function describeField(
  fields: readonly TemplateField[],
  field: TemplateField,
  attribute?: ByteString,
): ByteString {
  const { type, terminator, count = 1, length, attributes } = field;
  if (attribute !== undefined) {
    const start = `${attribute.toUpperCase()}=`;
    const pair = attributes.split(" ").find((one) => one.toUpperCase().startsWith(start));
    if (pair === undefined)
      throw new PxError(47, `The field ${field.name} has no attribute ${quoted(attribute)}`);
    return pair.slice(start.length);
  }
  // A field's place is a number of terminators, from 1, and an offset after the last of them.
  let group = 1;
  let offset = 0;
  for (const before of fields.slice(0, fields.indexOf(field))) {
    const times = before.count ?? 1;
    if (before.terminator === undefined) offset += before.length * times;
    else [group, offset] = [group + times, 0];
  }
  const head = String.fromCharCode(TYPE_CODES[type], terminator === undefined ? 0 : VARIABLE_LENGTH);
  return head + (terminator || "\0") + [count, group, offset, length].map(word).join("") + attributes;
}
