import type { Expression, FunctionCall, Option } from "../../language/ast";
import { ESC } from "../../language/bytes";
import { mnemonicNamed } from "../../language/mnemonics";
import { walkExpression } from "../../language/walk";
import { slewChannel } from "../../stream/vfu";
import { change, changeBoth, plus, type Facts } from "./facts";
import { nameOf } from "./reads";

const MARKED_MNEMONICS = new Set(["FL", "EL", "SL", "BO", "EO", "BG", "EG"]);
/** What `CHR(E)+"FL1"` and `ATH("1B464C31")` are made of. */
const MARKED_TEXT = /\x1b|^[FES]L(?:\d|$)|1B(?:46|45|53)4C/i;

/** The mnemonics seen so far that are of no interest, which most are. */
const ordinary = new Set<string>();

/** The condition of an ON ERR clause, which is entered from anywhere in its loop or subroutine. */
export function isErrorClause(node: Expression): boolean {
  return node.kind === "opaque" && node.what === "ON ERR";
}

/** Adds what an expression does. Every node of a program comes here, so it makes no lists of children. */
export function scan(facts: Facts, node: Expression): void {
  switch (node.kind) {
    case "variable":
      if (node.subscripts) scanAll(facts, node.subscripts);
      if (node.substring) scan(facts, node.substring.from);
      if (node.substring?.length) scan(facts, node.substring.length);
      return;
    case "string":
      facts.marked ||= MARKED_TEXT.test(node.bytes ?? "");
      return;
    case "binary":
      scan(facts, node.left);
      return scan(facts, node.right);
    case "mnemonic":
      if (!ordinary.has(node.name)) {
        if (MARKED_MNEMONICS.has(node.name)) facts.marked = true;
        else if (slewChannel(node.name)) facts.slews = true;
        else if (mnemonicNamed(node.name)) ordinary.add(node.name);
        else facts.unknownMnemonics = plus(facts.unknownMnemonics, node);
      }
      scanAll(facts, node.args);
      return scanOptions(facts, node.options);
    case "position":
      scan(facts, node.column);
      if (node.line) scan(facts, node.line);
      return scanOptions(facts, node.options);
    case "function":
      return scanCall(facts, node);
    case "system-variable":
      facts.marked ||= node.name === "ESC";
      return;
    case "unary":
      return scan(facts, node.operand);
    case "user-function":
      facts.functions = plus(facts.functions, node);
      scanAll(facts, node.args);
      return scanOptions(facts, node.options);
    case "increment":
      change(facts, nameOf(node.target));
      return scan(facts, node.target);
    case "opaque":
      facts.runsCode = facts.hidesTargets = true;
      facts.changesAny ||= isErrorClause(node);
      changeAllIn(facts, node);
      return scanAll(facts, node.parts);
    case "number":
    case "whole-array":
  }
}

export function scanAll(facts: Facts, nodes: readonly Expression[]): void {
  for (let at = 0; at < nodes.length; at++) scan(facts, nodes[at] as Expression);
}

function scanOptions(facts: Facts, options: readonly Option[]): void {
  if (options.length === 0) return;
  facts.hidesTargets = true;
  for (const { value } of options) if (value) scan(facts, value);
}

function scanCall(facts: Facts, { name, args, mask, options }: FunctionCall): void {
  const first = name === "CHR" ? args[0] : undefined;
  facts.marked ||= first?.kind === "number" && Number(first.text) === ESC.charCodeAt(0);
  const evaluates = name === "EVN" || name === "EVS" || name === "XEQ";
  facts.changesAny ||= evaluates;
  facts.runsCode ||= evaluates || name === "NEW";
  scanAll(facts, args);
  if (mask) scan(facts, mask);
  scanOptions(facts, options);
}

function changeAllIn(facts: Facts, node: Expression): void {
  walkExpression(node, (part) => {
    if (part.kind === "variable" || part.kind === "whole-array") changeBoth(facts, part.name);
  });
}
