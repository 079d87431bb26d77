import type { Expression, FunctionCall, Increment, UserFunctionCall } from "../../language/ast";
import type { Line } from "../../language/statements";
import { childrenOf } from "../../language/walk";
import { isGlobalFunction } from "../../language/global-functions";
import { addNode, Facts } from "../flow/facts";
import type { UserFunction } from "../flow/step-table";
import type { Definition } from "../values/definition";
import { toValue, toWhole, withElement } from "../values/known";
import { assigned } from "../values/stores";
import { definerName, GLOBAL_STRINGS, nameOf, RESULT } from "../values/variable-names";
import { callSubroutine } from "./calls";
import type { BlockCursor } from "./cursor";

/**
 * Carries out an expression's side effects in their order, and notes in the cursor's operands what each call gives
 * and what each variable holds when its turn comes. The evaluator can then work the expression out any number of times.
 */
export function resolveOperands(cursor: BlockCursor, node: Expression, line: Line): void {
  const operands = (cursor.operands ??= new Map<Expression, Definition | undefined>());
  const [first, ...others] = childrenOf(node);
  if (first) resolveOperands(cursor, first, line);
  const before = cursor.state.values;
  for (const child of others) resolveOperands(cursor, child, line);
  const maySkip =
    node.kind === "binary"
      ? /^(?:AND|OR)$/.test(node.operator)
      : node.kind === "function" && node.name === "TBL";
  if (maySkip) cursor.setValues(cursor.execution.variables.maps.common(cursor.state.values, before));

  const facts = new Facts();
  addNode(facts, node, cursor.code);
  const defined =
    node.kind === "user-function" && facts.functions.length > 0 && ownFunction(cursor, node.name);
  if (defined) operands.set(node, callFunction(cursor, node, defined, line));
  else if (node.kind === "variable") operands.set(node, cursor.get(nameOf(node)));
  else if (node.kind === "increment") operands.set(node, increment(cursor, node, line));
  else if (node.kind === "function" && node.name === "GBL")
    operands.set(node, globalString(cursor, node, line));
  else {
    cursor.forgetChanges(facts);
    if (facts.runsCode) cursor.pass("unseen");
  }
}

/** This program's DEF, unless another program's may have replaced it. */
function ownFunction(cursor: BlockCursor, name: string): UserFunction | null | undefined {
  const isOwn = !isGlobalFunction(name) || toWhole(cursor.get(definerName(name))?.known) === cursor.code.id;
  return isOwn ? cursor.code.functions.get(name) : undefined;
}

function callFunction(
  cursor: BlockCursor,
  node: UserFunctionCall,
  { parameters, entry }: UserFunction,
  line: Line,
): Definition | undefined {
  const bindings = parameters.map(({ variable, local }, index) => ({
    name: nameOf(variable),
    local,
    definition: cursor.define((evaluator) =>
      evaluator.stored(variable.name, evaluator.evaluate(node.args[index] as Expression, line)),
    ),
  }));
  callSubroutine(cursor, entry, node, line, bindings);
  const result = cursor.define((evaluator) => evaluator.stored(node.name, evaluator.variable(RESULT)));
  cursor.set(RESULT, undefined);
  return result;
}

function increment(
  cursor: BlockCursor,
  { target, by, prefix }: Increment,
  line: Line,
): Definition | undefined {
  const name = nameOf(target);
  const read = (): Definition | undefined => cursor.define((evaluator) => evaluator.evaluate(target, line));
  const old = read();
  cursor.assign(name, (evaluator) => assigned(target, { kind: "number", value: by }, line, evaluator, "+"));
  cursor.operands?.set(target, cursor.get(name));
  return prefix ? read() : old;
}

/** For one that only reads, the whole table as it is now. */
function globalString(
  cursor: BlockCursor,
  { args: [name, value] }: FunctionCall,
  line: Line,
): Definition | undefined {
  if (!name || !value) return cursor.get(GLOBAL_STRINGS);
  const definition = cursor.define((evaluator) => evaluator.evaluate(value, line));
  cursor.set(RESULT, definition);
  cursor.assign(GLOBAL_STRINGS, (evaluator) => {
    const key = toValue(evaluator.evaluate(name, line));
    return withElement(
      evaluator.variable(GLOBAL_STRINGS),
      typeof key === "string" ? key : undefined,
      evaluator.variable(RESULT),
    );
  });
  cursor.set(RESULT, undefined);
  return definition;
}
