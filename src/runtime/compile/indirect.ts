import type { Expression } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import { read } from "../engine/operand";
import { templateOf } from "../engine/template";
import { ViewTemplate } from "../engine/view-template";
import type { Compiler } from "./compiler";
import { scannedStringOf } from "./expressions";
import { prefixOf } from "./io-lists";

const NAME = /^%?[A-Z_][\w.]{0,126}[$%]?$/i;

/** The name in upper case. */
export function variableNamed(text: ByteString): string {
  const given = text.trim();
  if (/^[^([]+[([]/.test(given)) throw new UnsupportedError("subscripts in the name of a variable");
  if (!NAME.test(given)) throw new PxError(23, `${quoted(given)} is not the name of a variable`);
  return given.toUpperCase();
}

/** The variable that VIA, VIN() or VIS() names in a string. With an owner, it is a field of that string. */
export function compileIndirectName(
  compiler: Compiler,
  name: Expression,
  owner: Expression | undefined,
): (isString: boolean) => string {
  if (owner && owner.kind !== "variable")
    throw new PxError(23, "A string variable is needed before the field's name");
  const text = scannedStringOf(compiler, name);
  const prefix = (): string => {
    if (!owner) return "";
    const template = templateOf(compiler.variables.scalar(owner.name));
    return template instanceof ViewTemplate ? template.prefix : prefixOf(owner.name);
  };
  return (isString) => {
    const given = variableNamed(read(text));
    return prefix() + given + (isString && !/[$%]$/.test(given) ? "$" : "");
  };
}
