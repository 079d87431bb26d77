import type { Expression, Option, Target } from "./ast";
import { operandsOfCommand, operandsOfSelect } from "./file-statements";
import type {
  Assignment,
  Check,
  Declaration,
  Dimension,
  EnterParameter,
  Item,
  Statement,
} from "./statements";

type Maybe<T> = T | undefined;

const NOTHING: readonly never[] = [];

function present<T>(list: readonly Maybe<T>[]): T[] {
  const found: T[] = [];
  for (let at = 0; at < list.length; at++) if (list[at] !== undefined) found.push(list[at] as T);
  return found;
}

function withOptions(list: readonly Expression[], options: readonly Option[]): readonly Expression[] {
  if (options.length === 0) return list;
  const all = list.slice();
  for (const { value } of options) if (value) all.push(value);
  return all;
}

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "variable":
      if (!node.substring) return node.subscripts ?? NOTHING;
      return present([...(node.subscripts ?? NOTHING), node.substring.from, node.substring.length]);
    case "function":
      return withOptions(node.mask ? [...node.args, node.mask] : node.args, node.options);
    case "mnemonic":
    case "user-function":
      return withOptions(node.args, node.options);
    case "position":
      return withOptions(node.line ? [node.column, node.line] : [node.column], node.options);
    case "array-operation":
      return withOptions(present([node.array, node.operand]), node.options);
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "increment":
      return [node.target];
    case "opaque":
      return node.parts;
    case "number":
    case "string":
    case "whole-array":
    case "system-variable":
      return NOTHING;
  }
}

export function expressionsOfChecks(checks: readonly Check[]): Expression[] {
  return present(checks.flatMap((check) => (check.kind === "length" ? [check.min, check.max] : check.value)));
}

const ofDeclaration = ({ variable, value }: Declaration): Expression[] =>
  value ? [variable, value] : [variable];

function ofAssignments(assignments: readonly Assignment[]): Expression[] {
  const list: Expression[] = [];
  for (const { target, value } of assignments) list.push(target, value);
  return list;
}

function ofDimensions(dimensions: readonly Dimension[]): Expression[] {
  const list: Maybe<Expression>[] = [];
  for (const { bounds = NOTHING, length, fill, template } of dimensions) {
    for (const { low, high } of bounds) list.push(low, high);
    list.push(length, fill, template?.kind === "fields" ? template.value : undefined);
  }
  return present(list);
}

function ofItem(item: Item | EnterParameter): readonly Expression[] {
  switch (item.kind) {
    case "value":
      if (!item.validation && !item.format) return item.mask ? [item.value, item.mask] : [item.value];
      return present([item.value, item.mask]).concat(
        expressionsOfChecks(item.validation ?? NOTHING),
        (item.format ?? NOTHING).flatMap(({ args, options }) => withOptions(args, options)),
      );
    case "variable":
      return ofDeclaration(item);
    case "iolist":
      return present([item.value]);
    case "skip":
      return NOTHING;
  }
}

/** What a statement is made of. Every other walk over statements starts from this one. */
interface Parts {
  /** The expressions outside its options and its list. */
  readonly operands?: readonly Maybe<Expression>[];
  readonly options?: readonly Option[];
  readonly items?: readonly (Item | EnterParameter)[];
  readonly jumps?: readonly Maybe<Target>[];
  /** The targets of a statement that we do not model, whatever it does with them. */
  readonly mentions?: readonly Target[];
}

function partsOf(statement: Statement): Parts {
  switch (statement.kind) {
    case "let":
      return { operands: ofAssignments(statement.assignments) };
    case "dim":
      return {
        operands: ofDimensions(statement.dimensions),
        items: statement.dimensions.flatMap(({ template }) =>
          template?.kind === "iolist" ? template : NOTHING,
        ),
      };
    case "local":
      return { operands: statement.declarations.flatMap(ofDeclaration), items: statement.lists };
    case "via":
      return { operands: statement.assignments.flatMap(({ owner, name, value }) => [owner, name, value]) };
    case "begin":
    case "clear":
      return { operands: statement.variables };
    case "if":
    case "while":
    case "until":
      return { operands: [statement.condition] };
    case "for":
      return { operands: [statement.variable, statement.from, statement.to, statement.step] };
    case "for-each":
      return { operands: [statement.form === "count" ? undefined : statement.variable, statement.source] };
    case "next":
      return { operands: [statement.variable] };
    case "case":
    case "data":
    case "preinput":
      return { operands: statement.values };
    case "expression":
    case "switch":
    case "return":
    case "exit":
    case "escape":
    case "wait":
    case "precision":
    case "randomize":
    case "day-format":
    case "setday":
    case "settime":
    case "quit":
      return { operands: [statement.value] };
    case "def-system":
      return { operands: [statement.key, statement.value] };
    case "gosub":
      return { operands: ofAssignments(statement.presets), jumps: [statement.target] };
    case "goto":
    case "seterr":
    case "setesc":
    case "exitto":
    case "restore":
      return { jumps: [statement.target] };
    case "on":
      return { operands: [statement.selector], jumps: statement.targets };
    case "setctl":
      return { operands: [statement.ctl], jumps: [statement.target] };
    case "def-function":
      return { operands: [...statement.parameters.map(({ variable }) => variable), statement.body] };
    case "read-data":
      return { operands: [statement.from], options: statement.options, items: statement.items };
    case "iolist":
      return { items: statement.items };
    case "print":
    case "input":
    case "obtain":
    case "accept":
    case "read":
    case "read-record":
    case "write":
    case "write-record":
      return { operands: [statement.channel], options: statement.options, items: statement.items };
    case "defctl":
      return { operands: [statement.from, statement.to] };
    case "def-mnemonic":
      return {
        operands: [
          statement.channel,
          statement.name,
          statement.value,
          statement.size?.columns,
          statement.size?.lines,
        ],
        options: statement.options,
      };
    case "def-device":
      return {
        operands: [statement.channel, statement.size.columns, statement.size.lines],
        options: statement.options,
      };
    case "msgbox":
      return { operands: [...statement.args, statement.selection] };
    case "set-param":
      return { operands: statement.parameters.map(({ value }) => value) };
    case "open":
      return { operands: [statement.channel, statement.path], options: statement.options };
    case "close":
      return { operands: [statement.channel], options: statement.options };
    case "file":
      return { operands: operandsOfCommand(statement), options: statement.options };
    case "select":
      return { operands: operandsOfSelect(statement), options: statement.options, items: statement.items };
    case "call":
    case "perform":
    case "run":
      return {
        operands: [statement.program, ...ofAssignments(statement.presets)],
        options: statement.options,
        items: statement.args,
      };
    case "enter":
      return { options: statement.options, items: statement.parameters };
    case "execute":
      return { operands: [statement.value], options: statement.options };
    case "translate":
      return { operands: [statement.target, ...statement.args] };
    case "prefix":
    case "error-handler":
    case "escape-handler":
    case "message-lib":
    case "setfid":
    case "addr":
    case "drop":
    case "start":
    case "settrace":
    case "endtrace":
    case "dump":
      return { operands: [statement.number, ...statement.values], options: statement.options };
    case "read-error-handler":
      return { operands: [statement.target] };
    case "other":
      return { operands: statement.mnemonics, mentions: statement.targets };
    case "else":
    case "end-if":
    case "block-open":
    case "block-close":
    case "wend":
    case "next-record":
    case "repeat":
    case "default":
    case "end-switch":
    case "break":
    case "continue":
    case "end-def":
    case "end":
    case "stop":
    case "retry":
    case "pop":
    case "pop-all":
    case "reset":
    case "floating-point":
    case "try":
    case "catch":
    case "finally":
    case "end-try":
    case "toggle":
    case "table":
    case "error":
      return {};
  }
}

/** A statement's outermost expressions, the places that it stores into included. */
export function expressionsOf(statement: Statement): readonly Expression[] {
  const { operands = NOTHING, options = NOTHING, items = NOTHING } = partsOf(statement);
  const list = present(operands);
  for (const { value } of options) if (value) list.push(value);
  for (const item of items) for (const expression of ofItem(item)) list.push(expression);
  return list;
}

/** Parents come before their children. */
export function walkExpression(expression: Expression, visit: (node: Expression) => void): void {
  visit(expression);
  for (const child of childrenOf(expression)) walkExpression(child, visit);
}

export function walkStatement(statement: Statement, visit: (node: Expression) => void): void {
  for (const expression of expressionsOf(statement)) walkExpression(expression, visit);
}

/** The lines and labels that a statement jumps to or restores, as against those of its options and lists. */
export function jumpTargetsOf(statement: Statement): readonly Target[] {
  return present(partsOf(statement).jumps ?? NOTHING);
}

export function itemsOf(statement: Statement): readonly (Item | EnterParameter)[] {
  return partsOf(statement).items ?? NOTHING;
}

export function optionsOf(statement: Statement): readonly Option[] {
  return partsOf(statement).options ?? NOTHING;
}

const targetsOfOptions = (options: readonly Option[]): readonly Target[] =>
  options.length === 0 ? NOTHING : present(options.map(({ target }) => target));

/** The lines and labels that an expression refers to, without those of its children. */
export function targetsOfExpression(node: Expression): readonly Target[] {
  switch (node.kind) {
    case "function":
    case "user-function":
    case "mnemonic":
    case "position":
    case "array-operation":
      return targetsOfOptions(node.options);
    case "opaque":
      return node.targets ?? NOTHING;
    case "number":
    case "string":
    case "variable":
    case "whole-array":
    case "system-variable":
    case "unary":
    case "binary":
    case "increment":
      return NOTHING;
  }
}

/** The lines and labels that a statement refers to, without those of its expressions. */
export function ownTargetsOf(statement: Statement): Target[] {
  const { jumps = NOTHING, mentions = NOTHING, options = NOTHING, items = NOTHING } = partsOf(statement);
  const targets = present(jumps);
  for (const target of mentions) targets.push(target);
  for (const { target } of options) if (target) targets.push(target);
  for (const item of items) {
    if (item.kind === "iolist" && item.target) targets.push(item.target);
    if (item.kind !== "value") continue;
    for (const check of item.validation ?? NOTHING) if (check.kind === "branch") targets.push(check.target);
  }
  return targets;
}

/** Every line and label that a statement refers to, in the order of the source. */
export function targetsOf(statement: Statement): readonly Target[] {
  const targets = ownTargetsOf(statement);
  walkStatement(statement, (node) => {
    for (const target of targetsOfExpression(node)) targets.push(target);
  });
  return targets.length > 1 ? targets.sort((a, b) => a.start - b.start) : targets;
}

/** The operands of a chain of `+`, in order; any other expression is its own only operand. */
export function operandsOf(node: Expression, into: Expression[] = []): Expression[] {
  if (node.kind !== "binary" || node.operator !== "+") into.push(node);
  else operandsOf(node.right, operandsOf(node.left, into));
  return into;
}
