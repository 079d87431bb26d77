import type { Arithmetic, Expression, Option, Target, Variable, WholeArray } from "../../language/ast";
import type {
  Assignment,
  EnterParameter,
  Item,
  Line,
  Statement,
  Transfer,
  ValueItem,
} from "../../language/statements";
import {
  expressionsOf,
  expressionsOfChecks,
  itemsOf,
  jumpTargetsOf,
  optionsOf,
  targetsOf,
} from "../../language/walk";
import { cannotFail } from "./cannot-fail";
import { scan, scanAll } from "./expression-facts";
import { change, changeBoth, noFacts, NONE, plus, type Facts } from "./facts";
import { arrayName, LAST_OPENED, nameOf } from "./reads";

/** A third of all statements have these facts and no others. */
const MAY_FAIL = noFacts();

/** The variable that INPUT or CALL may store into, if the item is one. */
export function placeOf({ value }: ValueItem): Variable | WholeArray | undefined {
  return (value.kind === "variable" || value.kind === "whole-array") && !value.parenthesized
    ? value
    : undefined;
}

/** The result may be shared with other statements. */
export function factsOf(statement: Statement, line: Line): Facts {
  const facts = noFacts();
  switch (statement.kind) {
    case "let":
      for (let at = 0; at < statement.assignments.length; at++)
        gatherAssignment(facts, statement.assignments[at] as Assignment);
      break;
    case "print":
    case "write":
      gatherTransfer(facts, statement);
      break;
    case "input":
    case "read":
      gatherTransfer(facts, statement);
      gatherStores(facts, statement);
      break;
    case "else":
    case "block-open":
    case "block-close":
      break;
    case "if":
      scan(facts, statement.condition);
      break;
    case "goto":
    case "gosub":
      refer(facts, statement.target, false);
      break;
    case "error":
      guessFacts(facts, line.text.slice(statement.start, statement.end).toUpperCase());
      break;
    case "def-function":
      facts.hidesTargets = true;
      break;
    default:
      gatherAny(facts, statement);
  }
  if (facts.hidesTargets) gatherAllTargets(facts, statement);
  facts.infallible = cannotFail(statement);
  if (facts.changes.length > 2) facts.changes = facts.changes.slice();
  if (facts.labels.length > 2) facts.labels = facts.labels.slice();
  if (facts.stores.length > 2) facts.stores = facts.stores.slice();
  return onlyMayFail(facts) ? MAY_FAIL : facts;
}

function onlyMayFail(facts: Facts): boolean {
  const { stores, changes, functions, ioLists, errorTargets, labels, unknownMnemonics } = facts;
  return (
    !(facts.infallible || facts.changesAny || facts.runsCode || facts.marked || facts.slews) &&
    stores.length + changes.length + functions.length + ioLists.length === 0 &&
    errorTargets.length + labels.length + unknownMnemonics.length === 0
  );
}

function gatherAssignment(facts: Facts, { target, operator, value }: Assignment): void {
  scan(facts, target);
  if (target.kind === "variable") assign(facts, target, value, operator);
  else if (target.kind === "whole-array") change(facts, nameOf(target));
  scan(facts, value);
}

function gatherTransfer(facts: Facts, { channel, options, items }: Transfer): void {
  if (channel) scan(facts, channel);
  for (let at = 0; at < options.length; at++) {
    const option = options[at] as Option;
    if (option.value) scan(facts, option.value);
    referToOption(facts, option);
  }
  for (let at = 0; at < items.length; at++) {
    const item = items[at] as Item;
    if (item.kind !== "skip" && item.value) scan(facts, item.value);
    if (item.kind === "value" && item.mask) scan(facts, item.mask);
    if (item.kind === "value" && item.validation) scanAll(facts, expressionsOfChecks(item.validation));
    facts.hidesTargets ||= hasTarget(item);
  }
}

function gatherAny(facts: Facts, statement: Statement): void {
  if (statement.kind === "expression" && statement.value.kind === "increment") {
    const { target, by, start, end } = statement.value;
    scan(facts, target);
    return assign(facts, target, { kind: "number", text: "1", start, end }, by > 0 ? "+" : "-");
  }
  scanAll(facts, expressionsOf(statement));
  gatherStores(facts, statement);
  for (const target of jumpTargetsOf(statement)) refer(facts, target, false);
  for (const option of optionsOf(statement)) referToOption(facts, option);
  facts.hidesTargets ||= statement.kind === "other" || itemsOf(statement).some(hasTarget);
}

/** A run stops at a syntax error. What the text seems meant to do still counts, or one fault would cause others. */
function guessFacts(facts: Facts, text: string): void {
  for (const [name] of text.slice(0, 1000).matchAll(/%?[A-Z_][\w.]*[$%]?(?=\s*[=([])/g))
    changeBoth(facts, name);
  facts.runsCode = /'[FES]L|^(?:CALL|PERFORM|GOSUB|OPEN|CLOSE)\b/.test(text);
}

function assign(facts: Facts, target: Variable, value: Expression, operator?: Arithmetic): void {
  facts.stores = plus(facts.stores, { kind: "assign", name: nameOf(target), target, operator, value });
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
    case "select":
    case "next-record":
      facts.changesAny = true;
      return;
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
    case "msgbox":
      return statement.selection && change(facts, nameOf(statement.selection));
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

function hasTarget(item: Item | EnterParameter): boolean {
  return item.kind === "iolist" || (item.kind === "value" && item.validation !== undefined);
}

/** A statement does not go to the IOLIST or table that it names. */
function namesList({ name }: Option): boolean {
  return name === "IOL" || name === "TBL";
}

function referToOption(facts: Facts, option: Option): void {
  if (option.target) refer(facts, option.target, !namesList(option));
}

function refer(facts: Facts, target: Target, onError: boolean): void {
  if (target.kind === "computed") facts.changesAny = facts.runsCode = true;
  if (target.kind === "label") facts.labels = plus(facts.labels, target);
  if (onError) facts.errorTargets = plus(facts.errorTargets, target);
}

function gatherAllTargets(facts: Facts, statement: Statement): void {
  const usual = new Set([
    ...jumpTargetsOf(statement),
    ...itemsOf(statement).map((item) => item.kind === "iolist" && item.target),
    ...optionsOf(statement).map((option) => namesList(option) && option.target),
  ]);
  facts.labels = facts.errorTargets = NONE;
  for (const target of targetsOf(statement)) refer(facts, target, !usual.has(target));
}
