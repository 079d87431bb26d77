import { toLiteral } from "../../language/bytes";
import { BOUNDS } from "../bounds";
import type { BasicBlock, Loop } from "../flow/blocks";
import { isUnknown, type Definition } from "../values/definition";
import { nextSerial, toValue } from "../values/known";
import type { CallContext, Pass } from "./context";
import type { Execution } from "./cursor";
import { joinStates, type State, type ControlTransfer } from "./state";
import { runBlock } from "./steps";
import { Worklist } from "./worklist";

/**
 * Runs the blocks of one activation in their order, each once with all its ways in joined. There is no iteration to
 * a fixed point: a loop is either unrolled, or run once with all that it may change taken as unknown.
 */
export class Region {
  /** `admits` says which blocks the activation may run. A transfer to any other leaves it. */
  constructor(
    private readonly execution: Execution,
    private readonly admits: (block: BasicBlock) => boolean,
  ) {}

  /** Runs the whole activation, or one pass of a loop in it. Gives the transfers that leave, or go back to a head. */
  run(entries: readonly ControlTransfer[], context: CallContext, within?: Loop): ControlTransfer[] {
    const { graph } = context.activation.program;
    const worklist = new Worklist();
    const leaving: ControlTransfer[] = [];
    const [first, last] = within ? [within.first + within.heads.size, within.last] : [0, Infinity];
    for (const entry of entries) worklist.add((graph.blockAt(entry.to) as BasicBlock).order, entry);
    for (let order = worklist.first; order !== undefined; order = worklist.first) {
      const block = graph.blocks[order] as BasicBlock;
      let { loop } = block;
      while (loop && loop !== within && loop.outer !== within) loop = loop.outer;
      const arrivals = worklist.takeThrough(loop && loop !== within ? loop.last : order);
      const exits =
        loop && loop !== within
          ? (this.unroll(loop, arrivals, context) ?? this.runOnce(loop, arrivals, context))
          : runBlock(this.execution, context, block, this.join(arrivals));
      for (const exit of exits) {
        const to = graph.blockAt(exit.to);
        if (to && to.order >= first && to.order <= last && this.admits(to)) worklist.add(to.order, exit);
        else leaving.push(exit);
      }
    }
    return leaving;
  }

  /** Pass by pass, each in a context of its own. Undefined, with nothing logged, unless the source settles them all. */
  private unroll(
    loop: Loop,
    arrivals: readonly ControlTransfer[],
    context: CallContext,
  ): ControlTransfer[] | undefined {
    const { budget, log } = this.execution;
    if (!context.activation.program.worthUnrolling.has(loop) || budget.isSpent) return undefined;
    const logged = log.events.length;
    const since = nextSerial();
    const exits = budget.within(() => {
      const found: ControlTransfer[] = [];
      for (let number = 1, entries = arrivals; number <= BOUNDS.passes.value; number++) {
        const pass: Pass = { loop, number, since };
        const state = this.join(entries);
        const starts = entries.every(({ to }) => to === entries[0]?.to)
          ? [{ to: (entries[0] as ControlTransfer).to, state }]
          : entries;
        const back: ControlTransfer[] = [];
        for (const exit of this.run(starts, { parent: context, activation: context.activation, pass }, loop))
          (isBackEdge(exit, loop) ? back : found).push(exit);
        pass.name =
          this.nameOf(pass, state, context) ??
          (number === 1 && back.length === 0 ? undefined : `pass ${number}`);
        if (back.length === 0) return found;
        if (!pass.settledBy || budget.isSpent || !this.hasAdvanced(state, back)) return undefined;
        entries = back;
      }
      return undefined;
    });
    if (!exits) log.rollBackTo(logged);
    return exits;
  }

  /** One run stands for every pass, so the back edges need not be taken. */
  private runOnce(loop: Loop, arrivals: readonly ControlTransfer[], context: CallContext): ControlTransfer[] {
    const { execution } = this;
    const { graph } = context.activation.program;
    const { values, last, ...rest } = this.join(arrivals);
    const head = execution.log.junction("join", [last]);
    const changed = execution.summariesOf(context.activation.program).ofLoop(loop);
    const state = { ...rest, last: head, values: execution.variables.maps.without(values, changed) };
    const entries = [
      ...[...loop.heads]
        .filter((to) => this.admits(graph.blockAt(to) as BasicBlock))
        .map((to) => ({ to, state })),
      ...arrivals.filter((arrival) => !isBackEdge(arrival, loop)),
    ];
    const exits = this.run(entries, context, loop);
    const back = new Set(exits.filter((exit) => isBackEdge(exit, loop)).map((exit) => exit.state.last));
    if (back.size > 0) head.predecessors.push(execution.log.junction("repeat", [...back]));
    return exits.filter((exit) => !isBackEdge(exit, loop));
  }

  /** Whether a pass has given some variable a new value that is known. If not, the next would be no different. */
  private hasAdvanced(start: State, back: readonly ControlTransfer[]): boolean {
    const valueOf = (definition: Definition | undefined): unknown =>
      (definition?.known && toValue(definition.known)) ?? definition;
    let hasAdvanced = false;
    for (const { state } of back) {
      this.execution.variables.maps.join([start.values, state.values], ([before, after]) => {
        hasAdvanced ||= !isUnknown(after) && valueOf(after) !== valueOf(before);
        return undefined;
      });
    }
    return hasAdvanced;
  }

  /** By the first variable that the loop's test reads and the loop changes. */
  private nameOf(
    { loop, settledBy = [] }: Pass,
    { values }: State,
    context: CallContext,
  ): string | undefined {
    const { variables } = this.execution;
    const changed = this.execution.summariesOf(context.activation.program).ofLoop(loop);
    for (const name of settledBy.filter((one) => !one.startsWith("(") && variables.get(changed, one))) {
      const known = variables.get(values, name)?.known;
      const value = known && toValue(known);
      if (value !== undefined)
        return `${name}=${typeof value === "string" ? toLiteral(value) : value.toString()}`;
    }
    return undefined;
  }

  private join(transfers: readonly ControlTransfer[]): State {
    const { variables, log } = this.execution;
    return joinStates(
      transfers.map(({ state }) => state),
      variables,
      log,
    );
  }
}

function isBackEdge({ to }: ControlTransfer, { heads }: Loop): boolean {
  return heads.has(to);
}
