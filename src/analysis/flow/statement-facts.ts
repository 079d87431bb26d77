import type { Assignable, Variable, WholeArray } from "../../language/ast";
import { ESC } from "../../language/bytes";
import type { Step } from "../../language/link";
import type { EnterParameter, Item } from "../../language/statements";
import { expressionsOf, itemsOf, jumpTargetsOf, optionsOf } from "../../language/walk";
import {
  ARGUMENTS,
  arrayName,
  CHANNEL_MNEMONICS,
  DATA_POSITION,
  INPUT_RESULTS,
  LAST_OPENED,
  loopName,
  mnemonicName,
  nameOf,
  TERMINAL_MNEMONICS,
} from "../values/variable-names";
import { addExpression, Facts } from "./facts";
import type { StepTable } from "./step-table";

/** The variable that INPUT, CALL or ENTER may store into, if the item is one. */
export function receiverOf(item: Item | EnterParameter): Variable | WholeArray | undefined {
  if (item.kind === "variable") return item.variable;
  if (item.kind !== "value") return undefined;
  const { value } = item;
  return (value.kind === "variable" || value.kind === "whole-array") && !value.parenthesized
    ? value
    : undefined;
}

export function factsAt(index: number, table: StepTable): Facts {
  const facts = new Facts();
  const step = table.stepAt(index);
  // These do nothing where they stand.
  if (step.kind === "def-function" || step.kind === "iolist") return facts;
  for (const expression of expressionsOf(step.statement)) addExpression(facts, expression, table);
  for (const { name, target } of optionsOf(step.statement)) {
    // A statement does not go to the IOLIST or table that it names.
    if (target && name !== "IOL" && name !== "TBL") facts.errorTargets.push(target);
  }
  addStatement(facts, step, index, table);
  if (facts.errorTargets.some(({ kind }) => kind === "computed")) facts.changeAll();
  return facts;
}

/** Every kind is listed, so that a new one does not compile until it is known what it changes. */
function addStatement(facts: Facts, step: Step, index: number, table: StepTable): void {
  const { kind, statement } = step;
  switch (kind) {
    case "let":
      for (const { target } of statement.assignments) change(facts, target);
      return;
    case "dim":
      for (const { name, bounds, length, dynamic } of statement.dimensions) {
        if (bounds ?? dynamic) facts.changes.push(arrayName(name));
        else if (length) facts.changes.push(name);
        else facts.changeBoth(name);
      }
      return;
    case "local":
      for (const { variable } of statement.declarations) change(facts, variable);
      if (statement.lists.length > 0) facts.changeAll();
      return;
    case "via":
      return facts.changeAll();
    case "begin":
    case "clear":
      facts.changesLocals = statement.except || statement.variables.length === 0;
      if (statement.globals) facts.runCode();
      for (const { name } of statement.variables) facts.changeBoth(name);
      facts.changes.push(...INPUT_RESULTS);
      if (kind === "begin") facts.changes.push(DATA_POSITION, CHANNEL_MNEMONICS);
      return;
    case "for":
    case "for-each":
    case "next": {
      const opener = table.constructs.paired.get(index)?.opener ?? index;
      const head = table.stepAt(opener);
      // NEXT changes the loop's variable even when it does not name it.
      const variable =
        head.kind === "for" || head.kind === "for-each" ? head.statement.variable : statement.variable;
      const names = [loopName(table.id, opener), ...(variable ? [nameOf(variable)] : [])];
      facts.reads.push(...names);
      facts.changes.push(...names);
      return;
    }
    case "switch":
      for (const branch of step.branches)
        for (const value of expressionsOf(table.stepAt(branch).statement)) addExpression(facts, value, table);
      return;
    case "gosub":
      for (const { target } of statement.presets) change(facts, target);
      return addJumps(facts, step);
    case "goto":
    case "on":
    case "exitto":
      return addJumps(facts, step);
    case "return":
    case "end-def":
      facts.feeds = table.results.get(index);
      return;
    case "data":
      facts.feeds = DATA_POSITION;
      return;
    case "restore":
      facts.changes.push(DATA_POSITION);
      return;
    case "read-data":
      if (!statement.from) {
        facts.reads.push(DATA_POSITION);
        facts.changes.push(DATA_POSITION);
      }
      return receive(facts, step, index, table);
    case "input":
    case "obtain":
    case "accept":
    case "read":
    case "read-record":
      facts.changes.push(...INPUT_RESULTS);
      return receive(facts, step, index, table);
    case "select":
      facts.changes.push(LAST_OPENED);
      return receive(facts, step, index, table);
    case "print":
    case "write":
    case "write-record":
      return addItems(facts, step, index, table);
    case "enter":
      facts.reads.push(ARGUMENTS);
      facts.feeds = ARGUMENTS;
      if (statement.parameters.length === 0) facts.changesLocals = true;
      return receive(facts, step, index, table);
    case "call":
    case "perform":
    case "run":
      facts.reads.push(ARGUMENTS);
      facts.feeds = ARGUMENTS;
      facts.runCode();
      // A bare ENTER shares all the caller's variables.
      if (kind !== "call" || statement.args.length === 0) facts.changeAll();
      return receive(facts, step, index, table);
    case "execute":
    case "escape":
    case "start":
      facts.changeAll();
      return facts.runCode();
    case "open":
      facts.changes.push(LAST_OPENED);
      return;
    case "close":
      facts.changes.push(CHANNEL_MNEMONICS);
      return;
    case "def-mnemonic":
      facts.reads.push(TERMINAL_MNEMONICS, CHANNEL_MNEMONICS);
      facts.changes.push(TERMINAL_MNEMONICS, CHANNEL_MNEMONICS);
      if (statement.name.kind === "string")
        facts.feeds = mnemonicName((statement.name.bytes ?? "").replace(ESC, "").toUpperCase());
      return;
    case "def-system":
      facts.changes.push(statement.name);
      return;
    case "reset":
      facts.changes.push(...INPUT_RESULTS);
      return;
    case "translate":
    case "read-error-handler":
      return change(facts, statement.target);
    case "msgbox":
      return statement.selection && change(facts, statement.selection);
    case "other":
      if (statement.changesAny || statement.name.startsWith("GOSUB")) {
        facts.changeAll();
        facts.runCode();
      }
      for (const name of statement.changes) facts.changeBoth(name);
      facts.changes.push(...INPUT_RESULTS);
      facts.errorTargets.push(...statement.targets);
      return;
    case "error":
      return guess(facts, step.line.text.slice(statement.start, statement.end).toUpperCase());
    case "expression":
    case "if":
    case "else":
    case "end-if":
    case "block-open":
    case "block-close":
    case "while":
    case "wend":
    case "repeat":
    case "until":
    case "case":
    case "default":
    case "end-switch":
    case "break":
    case "continue":
    case "next-record":
    case "def-function":
    case "end":
    case "stop":
    case "quit":
    case "exit":
    case "retry":
    case "pop":
    case "pop-all":
    case "try":
    case "catch":
    case "finally":
    case "end-try":
    case "seterr":
    case "setesc":
    case "setctl":
    case "toggle":
    case "floating-point":
    case "precision":
    case "randomize":
    case "day-format":
    case "setday":
    case "settime":
    case "wait":
    case "set-param":
    case "iolist":
    case "table":
    case "preinput":
    case "defctl":
    case "def-device":
    case "file":
    case "prefix":
    case "error-handler":
    case "escape-handler":
    case "message-lib":
    case "setfid":
    case "addr":
    case "drop":
    case "settrace":
    case "endtrace":
    case "dump":
      return;
    default:
      return step satisfies never;
  }
}

/** The other kinds of target change their variables as expressions. */
function change(facts: Facts, target: Assignable): void {
  if (target.kind === "variable" || target.kind === "whole-array") facts.changes.push(nameOf(target));
}

/** `GOTO LNO(A$)` may lead to any label. */
function addJumps(facts: Facts, { statement }: Step): void {
  if (!jumpTargetsOf(statement).some(({ kind }) => kind === "computed")) return;
  facts.changeAll();
  facts.runCode();
}

/** Adds the branches of INPUT's checks, and what the items of its IOLISTs read. */
function addItems(facts: Facts, { statement, line: own }: Step, index: number, table: StepTable): void {
  const written = itemsOf(statement);
  if (!written.some((item) => item.kind === "iolist" || (item.kind === "value" && item.validation))) return;
  for (const { item, line } of table.itemsAt(index)) {
    if (item.kind !== "value") continue;
    for (const check of item.validation ?? [])
      if (check.kind === "branch") facts.errorTargets.push(check.target);
    if (line === own && written.includes(item)) continue;
    for (const expression of item.mask ? [item.value, item.mask] : [item.value])
      addExpression(facts, expression, table);
  }
}

function receive(facts: Facts, step: Step, index: number, table: StepTable): void {
  addItems(facts, step, index, table);
  const { kind, statement } = step;
  const written = itemsOf(statement);
  const hasList = written.some((item) => item.kind === "iolist");
  for (const item of hasList ? table.itemsAt(index).map((listed) => listed.item) : written) {
    const receiver = receiverOf(item);
    if (receiver) change(facts, receiver);
    else if (item.kind === "iolist") facts.changeAll();
  }
  // With no list, READ fills the file's own; REC= puts a prefix before the names.
  const usesOwnList = written.length === 0 && (kind === "read" || kind === "select");
  if (usesOwnList || optionsOf(statement).some(({ name }) => name === "REC")) facts.changeAll();
}

/** A run stops at a syntax error. What the text seems meant to do still counts, or one fault would cause others. */
function guess(facts: Facts, text: string): void {
  for (const [name] of text.slice(0, 1000).matchAll(/%?[A-Z_][\w.]*[$%]?(?=\s*[=([])/g))
    facts.changeBoth(name);
  if (/'[FES]L|^(?:CALL|PERFORM|GOSUB|OPEN|CLOSE)\b/.test(text)) facts.runCode();
}
