import type { Expression, Option, Target } from "./ast";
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
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "increment":
      return [node.target];
    case "opaque":
      return node.parts;
    default:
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
  for (const { bounds = NOTHING, length, fill } of dimensions) {
    for (const { low, high } of bounds) list.push(low, high);
    list.push(length, fill);
  }
  return present(list);
}

function ofItems(first: readonly Expression[], items: readonly (Item | EnterParameter)[]): Expression[] {
  const list = [...first];
  for (const item of items) {
    if (item.kind === "variable") list.push(item.variable);
    if (item.kind !== "skip" && item.value) list.push(item.value);
    if (item.kind !== "value") continue;
    if (item.mask) list.push(item.mask);
    if (item.validation) for (const bound of expressionsOfChecks(item.validation)) list.push(bound);
  }
  return list;
}

/** A statement's outermost expressions, the places that it stores into included. */
export function expressionsOf(statement: Statement): readonly Expression[] {
  switch (statement.kind) {
    case "let":
      return ofAssignments(statement.assignments);
    case "dim":
      return ofDimensions(statement.dimensions);
    case "local":
      return statement.declarations.flatMap(ofDeclaration);
    case "begin":
    case "clear":
      return statement.variables;
    case "if":
    case "while":
    case "until":
      return [statement.condition];
    case "for":
      return present([statement.variable, statement.from, statement.to, statement.step]);
    case "for-each":
      return present([statement.form === "count" ? undefined : statement.variable, statement.source]);
    case "next":
      return present([statement.variable]);
    case "case":
    case "data":
    case "preinput":
      return statement.values;
    case "on":
      return [statement.selector];
    case "setctl":
      return [statement.ctl];
    case "def-function":
      return present([...statement.parameters.map(({ variable }) => variable), statement.body]);
    case "read-data":
      return ofItems(withOptions(present([statement.from]), statement.options), statement.items);
    case "iolist":
      return ofItems(NOTHING, statement.items);
    case "defctl":
      return present([statement.from, statement.to]);
    case "def-mnemonic":
      return [
        ...withOptions(present([statement.channel]), statement.options),
        statement.name,
        statement.value,
      ];
    case "set-param":
      return present(statement.parameters.map(({ value }) => value));
    case "open":
      return [...withOptions([statement.channel], statement.options), statement.path];
    case "close":
      return withOptions(present([statement.channel]), statement.options);
    case "call":
    case "perform":
    case "run":
      return [...ofItems(present([statement.program]), statement.args), ...ofAssignments(statement.presets)];
    case "enter":
      return ofItems(NOTHING, statement.parameters);
    case "translate":
      return [statement.target, ...statement.args];
    case "other":
      return statement.mnemonics;
    default:
      if ("items" in statement) {
        const { channel, options, items } = statement;
        return ofItems(withOptions(channel ? [channel] : NOTHING, options), items);
      }
      return "value" in statement && statement.value ? [statement.value] : NOTHING;
  }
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
  switch (statement.kind) {
    case "goto":
    case "gosub":
    case "seterr":
    case "setesc":
    case "setctl":
    case "exitto":
    case "restore":
      return statement.target ? [statement.target] : NOTHING;
    case "on":
      return statement.targets;
    default:
      return NOTHING;
  }
}

/** Any statement or expression, as far as it has these parts. */
interface Parts {
  readonly items?: readonly Item[];
  readonly options?: readonly Option[];
  readonly targets?: readonly Target[];
}

export function itemsOf(statement: Statement): readonly (Item | EnterParameter)[] {
  const { kind } = statement;
  if (kind === "call" || kind === "perform" || kind === "run") return statement.args;
  return kind === "enter" ? statement.parameters : ((statement as Parts).items ?? NOTHING);
}

export function optionsOf(node: Statement | Expression): readonly Option[] {
  return (node as Parts).options ?? NOTHING;
}

/** Every line and label that a statement refers to, in the order of the source. */
export function targetsOf(statement: Statement): readonly Target[] {
  const targets = statement.kind === "on" ? [] : [...jumpTargetsOf(statement)];
  const collect = (node: Statement | Expression): void => {
    for (const target of (node as Parts).targets ?? NOTHING) targets.push(target);
    for (const { target } of optionsOf(node)) if (target) targets.push(target);
  };
  collect(statement);
  walkStatement(statement, collect);
  for (const item of itemsOf(statement)) {
    if (item.kind === "iolist" && item.target) targets.push(item.target);
    if (item.kind !== "value") continue;
    for (const check of item.validation ?? NOTHING) if (check.kind === "branch") targets.push(check.target);
  }
  return targets.length > 1 ? targets.sort((a, b) => a.start - b.start) : targets;
}

/** The operands of a chain of `+`, in order; any other expression is its own only operand. */
export function operandsOf(node: Expression, into: Expression[] = []): Expression[] {
  if (node.kind !== "binary" || node.operator !== "+") into.push(node);
  else operandsOf(node.right, operandsOf(node.left, into));
  return into;
}
