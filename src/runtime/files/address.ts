import type { Address } from "../../files/cursor";
import type { GivenKey } from "../../files/key";
import type { Expression, Option } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { Compiler } from "../compile/compiler";
import { valueOf } from "../compile/expressions";
import { integerOption, optionParts } from "../compile/options";
import { FULL_TANK } from "../engine/budget";
import { read } from "../engine/operand";
import { plainDigits } from "../values/number-text";
import { toInteger, type Value } from "../values/value";

export const ADDRESS_OPTIONS = ["KEY", "KNO", "IND", "RNO"];

const NEXT_RECORD: Address = {};
const HIGHEST_INDEX = 2 ** 31 - 1;

function keyText(value: Value): ByteString {
  return typeof value === "string" ? value : plainDigits(value);
}

export function compileKey(compiler: Compiler, parts: readonly Expression[]): () => GivenKey {
  const operands = parts.map((part) => valueOf(compiler, part));
  const { registers } = compiler.runtime;
  return () => (registers.lastKey = operands.map((operand) => keyText(read(operand))));
}

/** KNO=* asks for no order in particular, and gets that of the primary key. */
export function compileKeyNumber(compiler: Compiler, options: readonly Option[]): () => Address["keyNumber"] {
  const parts = optionParts(options, "KNO");
  if (!parts?.[0]) return () => parts && 0;
  const operand = valueOf(compiler, parts[0]);
  return () => {
    const value = read(operand);
    return typeof value === "string" ? value : toInteger(value, -HIGHEST_INDEX, HIGHEST_INDEX, "KNO=");
  };
}

/** The options that choose a record. */
export function compileAddress(compiler: Compiler, options: readonly Option[]): () => Address {
  const has = (name: string): boolean => options.some((option) => option.name === name);
  if (["KEY", "IND", "RNO"].filter(has).length > 1)
    throw new PxError(32, "Only one of KEY=, IND= and RNO= can be given");
  if (![...ADDRESS_OPTIONS, "DIR", "SIZ"].some(has)) return () => NEXT_RECORD;

  const { budget } = compiler.runtime;
  const keyParts = optionParts(options, "KEY");
  const key = keyParts && compileKey(compiler, keyParts);
  const keyNumber = compileKeyNumber(compiler, options);
  const index = integerOption(compiler, options, "IND", [0, HIGHEST_INDEX]);
  const recordNumber = integerOption(compiler, options, "RNO", [1, HIGHEST_INDEX]);
  const direction = integerOption(compiler, options, "DIR", [-HIGHEST_INDEX, HIGHEST_INDEX]);
  const size = integerOption(compiler, options, "SIZ", [-HIGHEST_INDEX, HIGHEST_INDEX]);
  // Counting to a record can take a walk through the file.
  const fuel = ["IND", "RNO", "DIR"].some(has) ? FULL_TANK / 10 : 0;
  return () => {
    budget.fuel -= fuel;
    return {
      key: key?.(),
      keyNumber: keyNumber(),
      index: read(index),
      recordNumber: read(recordNumber),
      direction: read(direction),
      size: read(size),
    };
  };
}
