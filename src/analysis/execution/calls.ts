import type { Span } from "../../language/span";
import type { Line } from "../../language/statements";
import { BOUNDS } from "../bounds";
import type { BasicBlock } from "../flow/blocks";
import { RETURN } from "../flow/control";
import type { Definition } from "../values/definition";
import type { Activation, CallContext } from "./context";
import type { BlockCursor } from "./cursor";
import type { OnReturn, State } from "./state";

/** A value that a call gives to a variable before it starts. */
export interface Preset {
  readonly name: string;
  readonly definition: Definition | undefined;
  readonly local: boolean;
}

export function calledContext(
  cursor: BlockCursor,
  activation: Omit<Activation, "depth" | "programDepth" | "isSkipped"> & Partial<Activation>,
  node?: Span,
  line = cursor.step.line,
): CallContext {
  const { depth, programDepth, isSkipped } = cursor.context.activation;
  return {
    parent: cursor.context,
    activation: { depth: depth + 1, programDepth, isSkipped, ...activation },
    site: node && { line, node },
  };
}

/** Whether the bounds leave room for a call of the block. */
export function canFollow({ context, execution: { budget } }: BlockCursor, entry: BasicBlock): boolean {
  return context.activation.depth < BOUNDS.callDepth.value && !(budget.isSpent && budget.hasRun(entry));
}

/** Puts a variable's value aside until the activation ends, as LOCAL does. */
export function makeLocal(cursor: BlockCursor, name: string): void {
  const { onReturn } = cursor.state;
  const isAside = onReturn.some((task) => task.kind === "restore" && task.name === name);
  if (isAside || !cursor.execution.variables.follows(name)) return;
  cursor.state = {
    ...cursor.state,
    onReturn: [...onReturn, { kind: "restore", name, definition: cursor.get(name) }],
  };
}

/** Takes up the caller's tasks again. After a jump out of the activation, its LOCALs may be undone or not. */
export function leaveActivation(
  cursor: BlockCursor,
  callers: readonly OnReturn[],
  hasReturned: boolean,
): void {
  for (const task of cursor.state.onReturn)
    if (task.kind === "restore") cursor.set(task.name, hasReturned ? task.definition : undefined);
  cursor.state = { ...cursor.state, onReturn: callers };
}

/**
 * Runs the subroutine or function at a step, and leaves the cursor at its RETURN. False if it never gets there.
 * A subroutine that bears on a load is followed in a context of its own; of any other, the summary is applied.
 */
export function callSubroutine(
  cursor: BlockCursor,
  step: number,
  node: Span,
  line: Line,
  bindings: readonly Preset[] = [],
): boolean {
  const { program, block, summaries } = cursor;
  const entry = program.graph.blockAt(step);
  const before = cursor.state;
  cursor.state = { ...before, onReturn: [] };
  for (const { name, definition, local } of bindings) {
    if (local) makeLocal(cursor, name);
    cursor.set(name, definition);
  }
  const isWorthIt = entry !== undefined && program.worthCalling.has(entry);
  const isFollowed =
    isWorthIt && !program.graph.subroutines.isRecursive(block, entry) && canFollow(cursor, entry);
  if (isWorthIt && !isFollowed) cursor.execution.defer(entry, cursor.context);
  const exits = isFollowed ? follow(cursor, entry, node, line) : summarise(cursor, step, isWorthIt);

  const returned: State[] = [];
  for (const { to, state } of exits) {
    cursor.state = state;
    leaveActivation(cursor, before.onReturn, to === RETURN);
    if (to === RETURN) returned.push(cursor.state);
    else cursor.go(to);
  }
  const pops = entry && summaries.ofCall(entry).pops;
  if (pops || summaries.interruptible.has(block)) {
    cursor.state = { ...before, values: undefined };
    cursor.pass("unseen");
    if (pops && block.returns) cursor.go(RETURN);
    if (summaries.interruptible.has(block)) returned.push(cursor.state);
  }
  cursor.state = returned.length > 0 ? cursor.join(returned) : before;
  return returned.length > 0;
}

function follow(cursor: BlockCursor, entry: BasicBlock, node: Span, line: Line): BlockCursor["transfers"] {
  const { execution, program, state } = cursor;
  const context = calledContext(cursor, { program, isSubroutine: true, entry: entry.start }, node, line);
  return [...execution.budget.within(() => execution.run([{ to: entry.start, state }], context))];
}

function summarise(cursor: BlockCursor, step: number, bearsOnLoads: boolean): BlockCursor["transfers"] {
  const { graph } = cursor.program;
  const entry = graph.blockAt(step);
  if (!entry?.returns) return [{ to: step, state: cursor.state }];
  const { changes, prints, runsCode } = cursor.summaries.ofCall(entry);
  cursor.forget(changes);
  if (runsCode || bearsOnLoads) cursor.pass("unseen");
  else if (prints) cursor.pass("summarised");
  return [RETURN, ...graph.subroutines.escapesFrom(entry)].map((to) => ({ to, state: cursor.state }));
}
