import type { Expression, FunctionCall, Target } from "../../language/ast";
import { ESC } from "../../language/bytes";
import { mnemonicNamed } from "../../language/mnemonics";
import { isErrorClause } from "../../language/opaque-forms";
import { childrenOf, targetsOfExpression, walkExpression } from "../../language/walk";
import { isGlobalFunction } from "../../language/global-functions";
import { slewChannel } from "../../stream/vfu";
import {
  arrayName,
  definerName,
  GLOBAL_STRINGS,
  measuredArray,
  mnemonicName,
  nameOf,
  SYSTEM_VARIABLES,
} from "../values/variable-names";
import type { StepTable } from "./step-table";

/** What a statement or an expression may do, whatever the variables hold. */
export class Facts {
  readonly reads: string[] = [];
  readonly changes: string[] = [];
  /** What takes its value from here later: a function from its RETURN, or READ DATA from a DATA. */
  feeds: string | undefined;
  /** It may change any variable that is not global. */
  changesLocals = false;
  changesGlobals = false;
  /** It runs code that we cannot see, which may change global variables, channels and keys. */
  runsCode = false;
  /** Evaluating one of its expressions may change something. */
  hasSideEffects = false;
  /** It holds something from which a load, or a mode that affects loads, can be made. */
  marked = false;
  slews = false;
  /** The first step of each function that it uses. */
  readonly functions: number[] = [];
  /** Where it may go besides its usual way: ERR= and the like. */
  readonly errorTargets: Target[] = [];

  /** An array and a plain variable may share a name. */
  changeBoth(name: string): void {
    this.changes.push(name, arrayName(name));
  }

  changeAll(): void {
    this.changesLocals = this.changesGlobals = true;
  }

  runCode(): void {
    this.runsCode = this.changesGlobals = true;
  }
}

const MARKED_MNEMONICS = new Set(["FL", "EL", "SL", "BO", "EO", "BG", "EG"]);
/** What `CHR(E)+"FL1"`, `ATH("1B464C31")` and the text for an EXECUTE are made of. */
const MARKED_TEXT = /\x1b|^[FES]L(?:\d|$)|1B(?:46|45|53)4C|'[FES]L'/i;

export function addExpression(facts: Facts, node: Expression, table: StepTable): void {
  addNode(facts, node, table);
  for (const target of targetsOfExpression(node)) facts.errorTargets.push(target);
  for (const child of childrenOf(node)) addExpression(facts, child, table);
}

/** Adds what one node does, without its children. */
export function addNode(facts: Facts, node: Expression, table: StepTable): void {
  switch (node.kind) {
    case "variable":
    case "whole-array":
      facts.reads.push(nameOf(node));
      return;
    case "system-variable":
      if (SYSTEM_VARIABLES.has(node.name)) facts.reads.push(node.name);
      facts.marked ||= node.name === "ESC";
      return;
    case "string":
      facts.marked ||= MARKED_TEXT.test(node.bytes ?? "");
      return;
    case "mnemonic":
      facts.marked ||= MARKED_MNEMONICS.has(node.name);
      facts.slews ||= slewChannel(node.name) !== undefined;
      // Another program may have defined one that is not standard.
      if (table.definesMnemonics || !mnemonicNamed(node.name)) facts.reads.push(mnemonicName(node.name));
      return;
    case "function":
      return addFunction(facts, node);
    case "user-function": {
      const defined = table.functions.get(node.name);
      const fits = defined?.parameters.length === node.args.length;
      facts.hasSideEffects = true;
      // Any program may define a global function anew.
      if (!fits || isGlobalFunction(node.name)) {
        facts.changeAll();
        facts.runCode();
        facts.reads.push(definerName(node.name));
      }
      if (!defined || !fits) return;
      facts.reads.push(node.name);
      facts.functions.push(defined.entry);
      for (const { variable, local } of defined.parameters) if (!local) facts.changes.push(nameOf(variable));
      return;
    }
    case "increment":
      facts.hasSideEffects = true;
      facts.changes.push(nameOf(node.target));
      return;
    case "array-operation":
      facts.hasSideEffects = true;
      facts.changes.push(nameOf(node.array));
      return;
    case "opaque":
      facts.hasSideEffects = true;
      facts.runCode();
      if (isErrorClause(node)) facts.changeAll();
      return walkExpression(node, (part) => {
        if (part.kind === "variable" || part.kind === "whole-array") facts.changeBoth(part.name);
      });
    case "number":
    case "position":
    case "unary":
    case "binary":
      return;
    default:
      return node satisfies never;
  }
}

function addFunction(facts: Facts, call: FunctionCall): void {
  const {
    name,
    args: [first, second],
  } = call;
  const measured = measuredArray(call);
  if (measured) facts.reads.push(measured);
  else if (name === "CHR")
    facts.marked ||= first?.kind === "number" && Number(first.text) === ESC.charCodeAt(0);
  else if (name === "GBL") {
    facts.reads.push(GLOBAL_STRINGS);
    if (!second) return;
    facts.hasSideEffects = true;
    facts.changes.push(GLOBAL_STRINGS);
  } else if (name === "EVN" || name === "EVS" || name === "XEQ" || name === "NEW") {
    facts.hasSideEffects = true;
    facts.runCode();
    if (name !== "NEW") facts.changeAll();
  }
}
