import type { FileLayout } from "../../files/data-file";
import { NO_KEYS, parseKeys, type KeyDefinition, type KeyDefinitions } from "../../files/key-definition";
import { TEXT_LAYOUT } from "../../files/store";
import type { Expression } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import type { CreatingVerb, FileCommand, KeySegmentSyntax } from "../../language/file-statements";
import { LIMITS } from "../../language/limits";
import type { Compiler } from "../compile/compiler";
import { integerOf, stringOf, valueOf } from "../compile/expressions";
import { optionParts } from "../compile/options";
import { read } from "../engine/operand";
import { separatorOf } from "../values/context";
import { toInteger, type Value } from "../values/value";

/* The layout that KEYED, DIRECT, SORT, INDEXED or SERIAL gives a new file. */

const USUAL_RECORD_SIZE = 256;
const LARGEST = 2 ** 31 - 1;

/** The arguments after the name. */
type Values = readonly (Value | undefined)[];

function integer(value: Value | undefined, what: string, least = -LARGEST, most = LARGEST): number {
  return value === undefined ? 0 : toInteger(value, least, most, what);
}

function compileKeyDefinition(compiler: Compiler, syntax: readonly KeySegmentSyntax[]): () => KeyDefinition {
  const text = (expression: Expression | undefined): (() => ByteString | undefined) => {
    const operand = expression && stringOf(compiler, expression);
    return () => operand && read(operand);
  };
  const name = text(syntax[0]?.name);
  const segments = syntax.map((segment) => {
    const field = segment.field && integerOf(compiler, segment.field, [0, 999], "A key's field");
    const offset = integerOf(compiler, segment.offset, [0, LARGEST], "A key's offset");
    const length = integerOf(compiler, segment.length, [0, LARGEST], "A key's length");
    const attributes = text(segment.attributes);
    return () => ({
      field: field ? read(field) : ("KEY" as const),
      offset: read(offset),
      length: read(length),
      attributes: attributes() ?? "",
    });
  });
  return () => ({ name: name(), segments: segments.map((segment) => segment()) });
}

/** KEYED's keys, and the arguments after them: a length, then definitions in brackets or in a string. */
function keysAndSizes(values: Values, bracketed: readonly KeyDefinition[]): [KeyDefinitions, Values] {
  const hasLength = values[0] !== undefined && typeof values[0] !== "string";
  const externalLength = hasLength ? integer(values[0], "A key's length", 0) : 0;
  const rest = values.slice(hasLength ? 1 : 0);
  const [text] = rest;
  if (bracketed.length > 0) return [{ externalLength, internal: bracketed }, rest.slice(1)];
  if (typeof text !== "string") return [{ externalLength, internal: [] }, rest];
  const parsed = parseKeys(text);
  return [{ ...parsed, externalLength: externalLength || parsed.externalLength }, rest.slice(1)];
}

function keysOf(
  verb: CreatingVerb,
  values: Values,
  bracketed: readonly KeyDefinition[],
): [KeyDefinitions, Values] {
  if (verb === "KEYED") return keysAndSizes(values, bracketed);
  if (verb !== "DIRECT" && verb !== "SORT") return [NO_KEYS, values];
  return [{ externalLength: integer(values[0], "A key's length", 0), internal: [] }, values.slice(1)];
}

/** Arguments after the sizes are where BBx put a disk and a sector, and mean nothing here. */
export function compileFileLayout(
  compiler: Compiler,
  verb: CreatingVerb,
  command: FileCommand,
): () => FileLayout {
  const { context } = compiler.runtime;
  const operands = command.args.slice(1).map((arg) => arg && valueOf(compiler, arg));
  const keyDefinitions = command.keys.map((key) => compileKeyDefinition(compiler, key));
  const [separatorText, optionText] = ["SEP", "OPT"].map((name) => {
    const parts = optionParts(command.options, name);
    if (parts && !parts[0]) throw new UnsupportedError(`${name}=* for a new file`);
    return parts?.[0] && stringOf(compiler, parts[0]);
  });
  return () => {
    const values = operands.map((operand) => operand && read(operand));
    if (verb === "SERIAL") return TEXT_LAYOUT;
    const [keys, [records, size]] = keysOf(
      verb,
      values,
      keyDefinitions.map((definition) => definition()),
    );
    const longest = LIMITS.stringLength.value;
    const recordSize = verb === "SORT" ? 0 : integer(size, "A record's size", -longest, longest);
    if (verb === "INDEXED" && recordSize === 0) throw new PxError(41, "INDEXED needs a record size");
    const letters = optionText ? read(optionText).slice(0, 16) : "";
    const stripsNulls = context.parameters.NK !== 0 && !/n/i.test(letters);
    return {
      organisation: verb === "INDEXED" ? "indexed" : "keyed",
      keys,
      mostRecords: Math.max(0, integer(records, "The number of records")),
      recordSize: verb === "SORT" ? 0 : Math.abs(recordSize) || USUAL_RECORD_SIZE,
      fixed: verb === "INDEXED" || recordSize > 0,
      separator: (separatorText && read(separatorText).charAt(0)) || separatorOf(context),
      options: letters.replaceAll("n", "").toUpperCase() + (stripsNulls ? "N" : ""),
    };
  };
}
