import type {
  Arithmetic,
  Expression,
  Mnemonic,
  Target,
  UserFunctionCall,
  Variable,
  WholeArray,
} from "../../language/ast";
import { ESC } from "../../language/bytes";
import { mnemonicNamed } from "../../language/mnemonics";
import type { Dimension, EnterParameter, Item, Line, Statement, ValueItem } from "../../language/statements";
import { childrenOf, expressionsOf, targetsOf, walkExpression } from "../../language/walk";
import { slewChannel } from "../../stream/vfu";
import { cannotFail } from "./cannot-fail";

/** A store whose value can be followed. */
export type Store = { readonly name: string } & (
  | {
      readonly kind: "assign";
      readonly target?: Variable;
      readonly operator?: Arithmetic;
      readonly value: Expression;
    }
  | { readonly kind: "dim"; readonly dimension: Dimension }
);

/** What a statement does to variables and control, whatever program it stands in. */
export interface Facts {
  reads: readonly string[];
  stores: readonly Store[];
  /** Variables that it leaves unknown. */
  changes: readonly string[];
  changesAny: boolean;
  /** It runs code that we cannot see, which may change global variables, channels and keys. */
  runsCode: boolean;
  functions: readonly UserFunctionCall[];
  /** The IOLISTs that it reads into. */
  ioLists: readonly Target[];
  /** Where it may go besides its usual way: ERR= and the like. */
  errorTargets: readonly Target[];
  labels: readonly Target[];
  unknownMnemonics: readonly Mnemonic[];
  /** It holds something from which a load, or a mode that affects loads, can be made. */
  marked: boolean;
  slews: boolean;
  infallible: boolean;
  /** One of its expressions may have an ERR= of its own. */
  mayJump: boolean;
}

/** Followed like a variable, which OPEN sets. */
export const LAST_OPENED = "LFO";

const NONE: readonly never[] = [];
const MARKED_MNEMONICS = new Set(["FL", "EL", "SL", "BO", "EO", "BG", "EG"]);
/** What `CHR(E)+"FL1"` and `ATH("1B464C31")` are made of. */
const MARKED_TEXT = /\x1b|^[FES]L(?:\d|$)|1B(?:46|45|53)4C/i;
const EVALUATORS = new Set(["EVN", "EVS", "XEQ"]);

/** An array and a plain variable may share a name. */
export function nameOf(variable: Variable | WholeArray): string {
  return variable.kind === "whole-array" || variable.subscripts ? arrayName(variable.name) : variable.name;
}

function arrayName(name: string): string {
  return `${name}[]`;
}

/** The variable that INPUT or CALL may store into, if the item is one. */
export function placeOf({ value }: ValueItem): Variable | WholeArray | undefined {
  return (value.kind === "variable" || value.kind === "whole-array") && !value.parenthesized
    ? value
    : undefined;
}

/** The condition of an ON ERR clause, which is entered from anywhere in its loop or subroutine. */
export function isErrorClause(node: Expression): boolean {
  return node.kind === "opaque" && node.what === "ON ERR";
}

export function factsOfExpression(expression: Expression): Facts {
  const facts = noFacts();
  scan(facts, expression);
  return facts;
}

export function noFacts(): Facts {
  return {
    reads: NONE,
    stores: NONE,
    changes: NONE,
    changesAny: false,
    runsCode: false,
    functions: NONE,
    ioLists: NONE,
    errorTargets: NONE,
    labels: NONE,
    unknownMnemonics: NONE,
    marked: false,
    slews: false,
    infallible: false,
    mayJump: false,
  };
}

/** Most lists are empty or hold one item, and there are several for each statement. */
function plus<T>(list: readonly T[], item: T): readonly T[] {
  if (list === NONE) return [item];
  if (list.length > 32 || !list.includes(item)) (list as T[]).push(item);
  return list;
}

export function factsOf(statement: Statement, line: Line): Facts {
  const facts = noFacts();
  if (statement.kind === "let") {
    for (const { target, operator, value } of statement.assignments) {
      if (target.kind === "variable") assign(facts, target, value, operator);
      else {
        scan(facts, target);
        if (target.kind === "whole-array") change(facts, nameOf(target));
      }
      scan(facts, value);
    }
  } else if (statement.kind === "expression" && statement.value.kind === "increment") {
    const { target, by, start, end } = statement.value;
    assign(facts, target, { kind: "number", text: "1", start, end }, by > 0 ? "+" : "-");
  } else if (statement.kind === "error")
    guessFacts(facts, line.text.slice(statement.start, statement.end).toUpperCase());
  else if (statement.kind !== "def-function") {
    for (const expression of expressionsOf(statement)) scan(facts, expression);
    gatherStores(facts, statement);
  }
  if (facts.mayJump || !isPlain(statement)) gatherTargets(facts, statement);
  facts.infallible = cannotFail(statement);
  // A list that has grown has room for many more.
  if (facts.reads.length > 1) facts.reads = facts.reads.slice();
  if (facts.changes.length > 1) facts.changes = facts.changes.slice();
  if (facts.labels.length > 1) facts.labels = facts.labels.slice();
  if (facts.stores.length > 1) facts.stores = facts.stores.slice();
  return facts;
}

/** A run stops at a syntax error. What the text seems meant to do still counts, or one fault would cause others. */
function guessFacts(facts: Facts, text: string): void {
  for (const [name] of text.slice(0, 1000).matchAll(/%?[A-Z_][\w.]*[$%]?(?=\s*[=([])/g))
    changeBoth(facts, name);
  facts.runsCode = /'[FES]L|^(?:CALL|PERFORM|GOSUB|OPEN|CLOSE)\b/.test(text);
}

function assign(facts: Facts, target: Variable, value: Expression, operator?: Arithmetic): void {
  if (operator || target.substring || target.subscripts) scan(facts, target);
  facts.stores = plus(facts.stores, { kind: "assign", name: nameOf(target), target, operator, value });
}

function change(facts: Facts, name: string): void {
  facts.changes = plus(facts.changes, name);
}

function changeBoth(facts: Facts, name: string): void {
  change(facts, name);
  change(facts, arrayName(name));
}

function scan(facts: Facts, node: Expression): void {
  switch (node.kind) {
    case "number":
      return;
    case "string":
      facts.marked ||= MARKED_TEXT.test(node.bytes ?? "");
      return;
    case "variable":
      facts.reads = plus(facts.reads, nameOf(node));
      break;
    case "system-variable":
      if (node.name === LAST_OPENED) facts.reads = plus(facts.reads, node.name);
      facts.marked ||= node.name === "ESC";
      return;
    case "mnemonic":
      if (MARKED_MNEMONICS.has(node.name)) facts.marked = true;
      else if (slewChannel(node.name)) facts.slews = true;
      else if (!mnemonicNamed(node.name)) facts.unknownMnemonics = plus(facts.unknownMnemonics, node);
      break;
    case "function": {
      const [first] = node.args;
      facts.marked ||=
        node.name === "CHR" && first?.kind === "number" && Number(first.text) === ESC.charCodeAt(0);
      facts.changesAny ||= EVALUATORS.has(node.name);
      facts.runsCode ||= node.name === "NEW" || EVALUATORS.has(node.name);
      break;
    }
    case "user-function":
      facts.functions = plus(facts.functions, node);
      break;
    case "increment":
      change(facts, nameOf(node.target));
      break;
    case "opaque":
      facts.runsCode = true;
      facts.changesAny ||= isErrorClause(node);
      walkExpression(node, (part) => {
        if (part.kind === "variable" || part.kind === "whole-array") changeBoth(facts, part.name);
      });
  }
  facts.mayJump ||=
    node.kind === "opaque" ||
    (node.kind !== "binary" && node.kind !== "variable" && "options" in node && node.options.length > 0);
  for (const child of childrenOf(node)) scan(facts, child);
}

function gatherStores(facts: Facts, statement: Statement): void {
  switch (statement.kind) {
    case "dim":
      for (const dimension of statement.dimensions) {
        if (dimension.bounds || !dimension.length) change(facts, arrayName(dimension.name));
        if (dimension.bounds) continue;
        if (dimension.length)
          facts.stores = plus(facts.stores, { kind: "dim", name: dimension.name, dimension });
        else change(facts, dimension.name);
      }
      return;
    case "local":
      for (const { variable, value } of statement.declarations) {
        if (value && variable.kind === "variable" && !variable.subscripts) assign(facts, variable, value);
        else changeBoth(facts, variable.name);
      }
      return;
    case "begin":
    case "clear":
      facts.runsCode = statement.globals;
      facts.changesAny = statement.except || statement.variables.length === 0;
      for (const { name } of statement.variables) changeBoth(facts, name);
      return;
    case "for":
    case "for-each":
    case "next":
      if (statement.variable) change(facts, nameOf(statement.variable));
      return;
    case "open":
      facts.stores = [{ kind: "assign", name: LAST_OPENED, value: statement.channel }];
      return;
    case "read":
    case "read-record":
    case "read-data":
    case "input":
    case "obtain":
    case "accept":
      // With no list, READ fills the file's own; REC= puts a prefix before the names.
      facts.changesAny ||=
        (statement.kind === "read" && statement.items.length === 0) ||
        statement.options.some(({ name }) => name === "REC");
      return receive(facts, statement.items);
    case "enter":
      facts.changesAny ||= statement.parameters.length === 0;
      return receive(facts, statement.parameters);
    case "call":
    case "perform":
    case "run":
      facts.runsCode = true;
      // A bare ENTER shares all the caller's variables.
      facts.changesAny ||= statement.kind !== "call" || statement.args.length === 0;
      return receive(facts, statement.args);
    case "execute":
    case "escape":
      facts.runsCode = facts.changesAny = true;
      return;
    case "def-system":
      return change(facts, statement.name);
    case "translate":
      return change(facts, nameOf(statement.target));
    case "other":
      facts.changesAny = facts.runsCode = statement.changesAny || statement.name.startsWith("GOSUB");
      for (const name of statement.changes) changeBoth(facts, name);
  }
}

function receive(facts: Facts, items: readonly (Item | EnterParameter)[]): void {
  for (const item of items) {
    if (item.kind === "iolist") {
      if (item.target) facts.ioLists = plus(facts.ioLists, item.target);
      else facts.changesAny = true;
    } else if (item.kind !== "skip") {
      const place = item.kind === "variable" ? item.variable : placeOf(item);
      if (place) change(facts, nameOf(place));
    }
  }
}

/** The commonest statements name no line themselves, which saves a search for one. */
function isPlain(statement: Statement): boolean {
  if (statement.kind !== "print") return statement.kind === "let" || statement.kind === "if";
  return statement.options.length === 0 && statement.items.every(({ kind }) => kind === "value");
}

/** The IOLISTs and tables that a statement names. It does not go there. */
function namedLists(statement: Statement, { ioLists }: Facts): readonly unknown[] {
  const lists: unknown[] = [...ioLists];
  if ("items" in statement)
    for (const item of statement.items) if (item.kind === "iolist") lists.push(item.target);
  if ("options" in statement)
    for (const { name, target } of statement.options)
      if (name === "IOL" || name === "TBL") lists.push(target);
  return lists;
}

function gatherTargets(facts: Facts, statement: Statement): void {
  const targets = targetsOf(statement);
  if (targets.length === 0) return;
  const jumps: readonly unknown[] =
    statement.kind === "on" ? statement.targets : "target" in statement ? [statement.target] : NONE;
  const lists = jumps === NONE ? namedLists(statement, facts) : NONE;
  for (const target of targets) {
    if (target.kind === "computed") facts.changesAny = facts.runsCode = true;
    if (target.kind === "label") facts.labels = plus(facts.labels, target);
    if (jumps.length !== targets.length && !jumps.includes(target) && !lists.includes(target))
      facts.errorTargets = plus(facts.errorTargets, target);
  }
}
