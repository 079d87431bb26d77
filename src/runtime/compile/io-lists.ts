import type { Expression, Option, Target, Variable, WholeArray } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { Span } from "../../language/span";
import type { Item } from "../../language/statements";
import { blame, type Site } from "../engine/errors";
import { Operand, read } from "../engine/operand";
import { isCompiled, parseOneLine, textOfCompiled, toCompiled } from "../values/compiled-form";
import type { Compiler } from "./compiler";
import { blamed, stringOf } from "./expressions";
import { findTarget, missingTarget } from "./jumps";

export interface IoList {
  readonly items: readonly Item[];
  /** In compiled form, as IOL() gives it. */
  readonly text: ByteString;
  /** Where to blame a fault in an item. */
  readonly site: Site;
}

/** What follows `IOL=`. */
type Reference = Span & { readonly target?: Target; readonly value?: Expression };

export function ioListAt(compiler: Compiler, target: Target): IoList {
  const site = compiler.site(target);
  const at = findTarget(compiler.code, target);
  if (!at) throw blame(missingTarget(target), site);
  const { unit } = at.code;
  const step = unit.linked.steps[at.index];
  if (step?.kind !== "iolist") throw blame(new PxError(45, "IOL= names a line that is no IOLIST"), site);
  const text = toCompiled(unit.bytesOf(step.line, step.statement));
  return { items: step.statement.items, text, site: { unit, index: at.index } };
}

export function ioListIn(text: ByteString, site: Site): IoList {
  const list = isCompiled(text) ? parseOneLine(textOfCompiled(text))?.statements[0] : undefined;
  if (list?.kind !== "iolist") {
    throw blame(new PxError(81, `${quoted(text)} is not an IOLIST from CPL(), PGM() or IOL()`), site);
  }
  return { items: list.items, text, site };
}

/** For a list that is kept for later, as by OPEN. */
export function compileIoList(compiler: Compiler, reference: Reference): Operand<IoList> {
  const { target, value } = reference;
  if (target) return new Operand(ioListAt(compiler, target));
  const text = stringOf(compiler, value as Expression);
  const site = compiler.site(reference);
  return blamed(compiler, reference, () => ioListIn(read(text), site));
}

/** For a list that becomes part of the statement, which is compiled again when a string holds another list. */
export function currentIoList(compiler: Compiler, reference: Reference): IoList {
  const { target, value } = reference;
  if (target) return ioListAt(compiler, target);
  const text = compiler.assume((aside) => stringOf(aside, value as Expression));
  return ioListIn(text, compiler.site(reference));
}

/** What goes before the names in a list that belongs to this string: `R.` for `R$`. */
export function prefixOf(name: string): string {
  return `${name.replace(/\$$/, "")}.`;
}

/** The prefix that REC= gives, if any. `REC=VIS(N$)` takes the name from N$. */
export function recordPrefix(compiler: Compiler, options: readonly Option[]): string {
  const { value } = options.find(({ name }) => name === "REC") ?? {};
  if (!value) return "";
  if (value.kind === "variable") return prefixOf(value.name);
  const holder = value.kind === "function" && value.name === "VIS" ? value.args[0] : undefined;
  const name = holder ? compiler.assume((aside) => stringOf(aside, holder)) : "";
  if (!/^%?[a-z_][\w.]*\$?$/i.test(name)) throw new PxError(23, "REC= needs the name of a string variable");
  return prefixOf(name.toUpperCase());
}

/** A global variable takes no prefix. */
export function takesPrefix(value: Expression): value is Variable | WholeArray {
  return (value.kind === "variable" || value.kind === "whole-array") && !value.name.startsWith("%");
}

export function withPrefix(item: Item, prefix: string): Item {
  if (prefix === "" || item.kind !== "value") return item;
  const { value } = item;
  return takesPrefix(value) ? { ...item, value: { ...value, name: prefix + value.name } } : item;
}
