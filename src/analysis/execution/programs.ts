import type { Expression } from "../../language/ast";
import { entryPointOf } from "../../language/entry-point";
import type { StatementOf } from "../../language/statements";
import type { IndexedCode } from "../flow/code";
import { END, EXIT, QUIT, RETURN } from "../flow/control";
import type { ProgramSlice } from "../flow/program-slice";
import { receiverOf } from "../flow/statement-facts";
import { toValue } from "../values/known";
import { DATA_POSITION, nameOf } from "../values/variable-names";
import { calledContext, canFollow, leaveActivation } from "./calls";
import { chainOf, type PassedArgument } from "./context";
import type { BlockCursor } from "./cursor";
import type { OnReturn, State, ControlTransfer } from "./state";

/* CALL, PERFORM, RUN and EXECUTE, which run other code in a context of its own, and ENTER. */

type Call = StatementOf<"call" | "perform" | "run">;

function textOf(cursor: BlockCursor, node: Expression | undefined): string | undefined {
  const { line } = cursor.step;
  const [only, other] = node
    ? cursor.alternatives((evaluator) => toValue(evaluator.evaluate(node, line)))
    : [];
  return !other && typeof only?.result === "string" ? only.result : undefined;
}

/** The included program and the step that a call leads to, if the bounds leave room for it. */
function destinationOf(cursor: BlockCursor, call: Call): readonly [ProgramSlice, number] | undefined {
  const { execution, code, context } = cursor;
  const name = textOf(cursor, call.program);
  const callee = name ? execution.programs.calledBy(code, cursor.index, name) : undefined;
  const program = callee && execution.slice.programs.get(callee);
  const entry = callee?.entryOf(entryPointOf(name ?? ""));
  const block = program?.graph.blockAt(entry ?? -1);
  if (!program || !block) return undefined;
  const isRunning = chainOf(context).some(
    ({ activation }) => activation.program === program && activation.entry === entry,
  );
  const { budget } = execution;
  const isAffordable =
    context.activation.programDepth === 0 || budget.allowsIndirectRepeat || !budget.hasRun(block);
  const isFollowed =
    !isRunning &&
    isAffordable &&
    block.start === entry &&
    !program.graph.control.jumpsAnywhere &&
    canFollow(cursor, block);
  if (!isFollowed && !isRunning && callee === execution.programs.main) execution.defer(block, context);
  return isFollowed ? [program, block.start] : undefined;
}

/** Leaves the cursor after the call. False if the call does not come back. */
export function runCall(cursor: BlockCursor, call: Call): boolean {
  const { execution, facts, state: before } = cursor;
  const { variables } = execution;
  const destination = destinationOf(cursor, call);
  const args = destination && argumentsOf(cursor);
  // The run will be repeated, and until then only looks for more names.
  if (!destination && execution.programs.isProvisional) return call.kind !== "run";
  if (!destination || !args) {
    cursor.act("call");
    cursor.forgetChanges(facts);
    if (call.kind === "run") cursor.go(EXIT);
    return call.kind !== "run";
  }

  const [program, entry] = destination;
  const { line } = cursor.step;
  const presets = call.presets.map(({ target, value }) => ({
    target,
    definition: cursor.define((evaluator) =>
      "name" in target ? evaluator.stored(target.name, evaluator.evaluate(value, line)) : undefined,
    ),
  }));
  cursor.state = {
    ...before,
    onReturn: [],
    values: variables.rewound(call.kind === "call" ? variables.cleared(before.values) : before.values),
  };
  for (const { target, definition } of presets)
    if (target.kind === "variable")
      cursor.set(nameOf(target), target.subscripts || target.substring ? undefined : definition);
  const activation = {
    program,
    entry,
    isSubroutine: false,
    programDepth: cursor.context.activation.programDepth + 1,
    arguments: call.kind === "call" ? args : undefined,
    callersValues: before.values,
  };
  const context = calledContext(cursor, activation, call);
  const exits = execution.budget.within(() => execution.run([{ to: entry, state: cursor.state }], context));

  const returned: State[] = [];
  for (const { to, state } of exits) {
    cursor.state = state;
    const comesBack =
      call.kind !== "run" && (to === EXIT || to === END || (to === RETURN && call.kind === "perform"));
    const tasks = state.onReturn;
    leaveActivation(cursor, before.onReturn, comesBack);
    if (comesBack)
      returned.push(backInCaller(cursor, before, tasks, call.kind === "call" ? args : undefined));
    else if (to === QUIT || (call.kind === "run" && (to === EXIT || to === END || to === RETURN)))
      cursor.go(to === RETURN ? EXIT : to);
    else cursor.pass("lost");
  }
  cursor.state = returned.length > 0 ? cursor.join(returned) : before;
  return returned.length > 0;
}

/** Undefined when an IOLIST hides them. */
function argumentsOf(cursor: BlockCursor): PassedArgument[] | undefined {
  const args: PassedArgument[] = [];
  for (const { item, line } of cursor.code.itemsAt(cursor.index)) {
    if (item.kind !== "value") return undefined;
    const { value } = item;
    const receiver = receiverOf(item);
    const isWhole =
      receiver && (receiver.kind === "whole-array" || !(receiver.subscripts ?? receiver.substring));
    args.push({
      definition:
        value.kind === "whole-array"
          ? cursor.get(nameOf(value))
          : cursor.define((evaluator) => evaluator.evaluate(value, line)),
      home: isWhole ? nameOf(receiver) : undefined,
    });
  }
  return args;
}

/** `args` are those of a CALL; after a PERFORM the variables are the caller's already. */
function backInCaller(
  cursor: BlockCursor,
  before: State,
  tasks: readonly OnReturn[],
  args: readonly PassedArgument[] | undefined,
): State {
  const { variables } = cursor.execution;
  const { values } = cursor.state;
  const sharing = tasks.find((task) => task.kind === "share");
  if (args && !sharing?.isCertain)
    cursor.setValues(variables.withLocalsOf(values, sharing ? undefined : before.values));
  cursor.set(DATA_POSITION, variables.get(before.values, DATA_POSITION));
  for (const task of tasks) {
    const { home, definition: given } = (task.kind === "hand back" && args?.[task.argument]) || {};
    const result =
      task.kind === "hand back" && task.name !== undefined ? variables.get(values, task.name) : undefined;
    if (home !== undefined && (!result || result !== given)) cursor.set(home, result);
  }
  return cursor.state;
}

/** Whether the arguments fit the parameters; undefined when the source does not show them. */
export function runEnter(cursor: BlockCursor): boolean | undefined {
  const { variables } = cursor.execution;
  const level = chainOf(cursor.context).findLast(({ activation }) => !activation.isSubroutine)?.activation;
  const parameters = cursor.code.itemsAt(cursor.index);
  const args = level?.arguments;
  // In a subroutine, what ENTER leaves to do would end with the RETURN.
  if (!args || level !== cursor.context.activation || parameters.some(({ item }) => item.kind === "iolist")) {
    cursor.forgetChanges(cursor.facts);
    return undefined;
  }
  const later = (task: OnReturn): void =>
    void (cursor.state = { ...cursor.state, onReturn: [...cursor.state.onReturn, task] });
  if (parameters.length === 0) {
    const position = cursor.get(DATA_POSITION);
    cursor.setValues(variables.withLocalsOf(cursor.state.values, level.callersValues));
    cursor.set(DATA_POSITION, position);
    later({ kind: "share", isCertain: true });
    return true;
  }
  const satisfied = parameters.map(({ item, line }, argument) => {
    const variable =
      item.kind === "variable" ? item.variable : item.kind === "value" ? receiverOf(item) : undefined;
    const [given, fallback] = [args[argument], item.kind === "variable" ? item.value : undefined];
    if (variable && given) cursor.set(nameOf(variable), given.definition);
    else if (variable && fallback)
      cursor.assign(nameOf(variable), (evaluator) =>
        evaluator.stored(variable.name, evaluator.evaluate(fallback, line)),
      );
    if (variable && given && !variable.parenthesized)
      later({ kind: "hand back", name: nameOf(variable), argument });
    return given !== undefined || fallback !== undefined;
  });
  return args.length <= parameters.length && !satisfied.includes(false);
}

/** False when the text is not known, or is not one that can be followed. */
export function runExecute(cursor: BlockCursor, { value }: StatementOf<"execute">): boolean {
  const { execution, code, index, state } = cursor;
  const text = textOf(cursor, value);
  const executed: IndexedCode | undefined =
    text === undefined ? undefined : execution.programs.executedBy(code, index, text);
  const program = executed && execution.slice.programs.get(executed);
  if (!program) return execution.programs.isProvisional;
  const context = calledContext(cursor, { program, entry: 0, isSubroutine: false });
  const exits: readonly ControlTransfer[] = execution.run([{ to: 0, state }], context);
  if (exits.length > 0) cursor.state = cursor.join(exits.map((exit) => exit.state));
  return exits.length > 0;
}
