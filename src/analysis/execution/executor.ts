import { inSourceOrder, reachable, type BasicBlock } from "../flow/blocks";
import type { CallGraph } from "../flow/call-graph";
import { END, QUIT } from "../flow/control";
import type { ProgramSlice } from "../flow/program-slice";
import { Slice } from "../flow/slice";
import { RunSettings } from "../values/settings";
import { RepeatBudget } from "./budget";
import { chainOf, type CallContext } from "./context";
import type { Execution } from "./cursor";
import { EventLog } from "./events";
import { Region } from "./regions";
import type { ControlTransfer } from "./state";
import { Summaries } from "./summaries";
import { FollowedVariables, type Values } from "./variables";

/** An abstract interpreter: it runs the programs on what their source shows, and logs the events that bear on loads. */
export class Executor implements Execution {
  readonly slice: Slice;
  readonly variables: FollowedVariables;
  readonly settings: RunSettings;
  readonly log = new EventLog();
  readonly budget: RepeatBudget;
  private readonly summaries = new Map<ProgramSlice, Summaries>();
  private readonly subroutine = new Region(this, ({ returns }) => returns);
  private readonly program = new Region(this, () => true);
  /** The entries that have been deferred, and by program those that are still to run. */
  private readonly deferred = new Set<BasicBlock>();
  private readonly waiting = new Map<
    ProgramSlice,
    { readonly context: CallContext; readonly entries: BasicBlock[] }
  >();

  constructor(readonly programs: CallGraph) {
    const steps = [...programs.included].flatMap((code) => code.steps);
    this.slice = new Slice(programs);
    this.variables = new FollowedVariables(this.slice.names.keys());
    this.settings = new RunSettings(steps);
    this.budget = new RepeatBudget(steps.length);
    const main = this.slice.programs.get(programs.main) as ProgramSlice;
    const { entries, reached } = main.graph.entryPoints();
    const starts = entries.map(({ start }) =>
      this.startAt(start, start === 0 ? this.variables.rewound(undefined) : undefined),
    );
    this.finish(this.run(starts, rootContext(main, false)));
    this.runDeferred();
    this.runUnreached(main, reached);
    this.runDeferred();
  }

  summariesOf(program: ProgramSlice): Summaries {
    let summaries = this.summaries.get(program);
    if (!summaries) this.summaries.set(program, (summaries = new Summaries(program.graph, this.variables)));
    return summaries;
  }

  run(entries: readonly ControlTransfer[], context: CallContext): readonly ControlTransfer[] {
    return (context.activation.isSubroutine ? this.subroutine : this.program).run(entries, context);
  }

  defer(entry: BasicBlock, context: CallContext): void {
    if (this.deferred.has(entry)) return;
    this.deferred.add(entry);
    const main = this.slice.programs.get(this.programs.main) as ProgramSlice;
    const program = main.graph.blockAt(entry.start) === entry ? main : context.activation.program;
    const level =
      chainOf(context).find(({ activation }) => activation.program === program) ?? rootContext(main, false);
    const waiting = this.waiting.get(program) ?? { context: level, entries: [] };
    this.waiting.set(program, waiting);
    waiting.entries.push(entry);
  }

  private startAt(to: number, values?: Values): ControlTransfer {
    return { to, state: { values, path: [], last: this.log.junction("join", []), onReturn: [] } };
  }

  private finish(exits: readonly ControlTransfer[]): void {
    for (const { to, state } of exits)
      this.log.junction(to === END || to === QUIT ? "end" : "lost", [state.last]);
  }

  /** All of a program's entries go in one run, since they may share code. Their calls have left for the main line already. */
  private runDeferred(): void {
    for (const [program, { context, entries }] of this.waiting) {
      this.waiting.delete(program);
      if (this.budget.isSpent) {
        // Nothing more will be followed, so one run had better take in all that these call.
        const onward = ({ successors, callees }: BasicBlock): BasicBlock[] =>
          [...successors, ...callees].filter(({ returns }) => returns);
        const called = [...reachable(entries, onward)].filter(
          (block) => block.callers.length > 0 && program.worthCalling.has(block),
        );
        for (const block of called.filter((one) => !this.deferred.has(one))) {
          this.deferred.add(block);
          entries.push(block);
        }
      }
      const region = entries.every(({ returns }) => returns) ? this.subroutine : this.program;
      const activation = {
        ...context.activation,
        isSubroutine: region === this.subroutine,
        arguments: undefined,
      };
      const exits = region.run(
        entries.map(({ start }) => this.startAt(start)),
        { ...context, activation },
      );
      for (const { state } of exits) this.log.junction("lost", [state.last]);
    }
  }

  /** A load that no run comes to is still decoded, from the top of its stretch of unreached code. */
  private runUnreached(main: ProgramSlice, reachableInSource: ReadonlySet<BasicBlock>): void {
    const isNew = (block: BasicBlock): boolean => !this.budget.hasRun(block);
    const before = ({ predecessors, callers }: BasicBlock): BasicBlock[] =>
      [...predecessors, ...callers].filter(isNew);
    const holdsLoad = (block: BasicBlock): boolean =>
      main.code.steps.slice(block.start, block.last + 1).some((_, at) => {
        const { marked, slews } = main.code.factsAt(block.start + at);
        return (
          marked ||
          slews ||
          main.starts.has(block.start + at) ||
          main.code.stepAt(block.start + at).kind === "defctl"
        );
      });
    const blocks = inSourceOrder([
      ...reachable(
        [...main.needed].filter((block) => isNew(block) && holdsLoad(block)),
        before,
      ),
    ]);
    for (const block of [...blocks.filter((one) => before(one).length === 0), ...blocks]) {
      if (!isNew(block)) continue;
      const own = new Set<BasicBlock>();
      const region = new Region(this, (one) => own.has(one) || (isNew(one) && own.add(one).size > 0));
      this.finish(region.run([this.startAt(block.start)], rootContext(main, reachableInSource.has(block))));
    }
  }
}

function rootContext(program: ProgramSlice, isSkipped: boolean): CallContext {
  return {
    parent: undefined,
    activation: { program, isSubroutine: false, entry: 0, depth: 0, programDepth: 0, isSkipped },
  };
}
