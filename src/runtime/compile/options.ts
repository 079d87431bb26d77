import type { Expression, Option } from "../../language/ast";
import { UnsupportedError } from "../../language/errors";
import { FILE_OPTION } from "../../language/file-statements";
import { blame } from "../engine/errors";
import { Operand } from "../engine/operand";
import type { Value } from "../values/value";
import type { Compiler } from "./compiler";
import { integerOf, valueOf } from "./expressions";
import { trapErrors } from "./jumps";

const TRAPS = ["ERR", "BSY", "END", "DOM"];

/** Refuses any option that is neither in `known` nor an error branch. */
export function checkOptions(compiler: Compiler, options: readonly Option[], known: readonly string[]): void {
  const other = options.find(({ name }) => !TRAPS.includes(name) && !known.includes(name));
  if (other) throw blame(new UnsupportedError(`the option ${other.name}= here`), compiler.site(other));
}

/** Checks a statement's options, and makes its error branches work. */
export function takeOptions(
  compiler: Compiler,
  options: readonly Option[],
  known: readonly string[] = [],
): void {
  trapErrors(compiler, options);
  checkOptions(compiler, options, known);
}

export function optionValue(options: readonly Option[], name: string): Expression | undefined {
  return options.find((option) => option.name === name)?.value;
}

/** The parts of `KEY=A$:B$`. `KNO=*` has none, and a plain value is its own only part. */
export function optionParts(options: readonly Option[], name: string): readonly Expression[] | undefined {
  const value = optionValue(options, name);
  return value?.kind === "opaque" && value.what === FILE_OPTION ? value.parts : value && [value];
}

export function integerOption(
  compiler: Compiler,
  options: readonly Option[],
  name: string,
  range: readonly [number, number] = [0, Infinity],
): Operand<number | undefined> {
  const value = optionValue(options, name);
  return value ? integerOf(compiler, value, range, `${name}=`) : new Operand(undefined);
}

/** With none, the channel is the terminal's. */
export function channelOf(compiler: Compiler, channel: Expression | undefined): Operand<Value> {
  return channel ? valueOf(compiler, channel) : new Operand(0);
}
