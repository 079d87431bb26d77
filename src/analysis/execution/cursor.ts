import type { Expression } from "../../language/ast";
import type { Step } from "../../language/link";
import type { BasicBlock } from "../flow/blocks";
import type { CallGraph } from "../flow/call-graph";
import type { IndexedCode } from "../flow/code";
import type { Facts } from "../flow/facts";
import type { ProgramSlice } from "../flow/program-slice";
import type { Slice } from "../flow/slice";
import { alternativesOf, NO_PICKS, type Alternative } from "../values/alternatives";
import { choiceOf, define, type Definition } from "../values/definition";
import type { Environment, Evaluator } from "../values/evaluator";
import { nextSerial, type Known } from "../values/known";
import type { RunSettings } from "../values/settings";
import type { RepeatBudget } from "./budget";
import type { CallContext } from "./context";
import type { StatementEvent, EventLog, Junction } from "./events";
import { joinStates, type State, type ControlTransfer } from "./state";
import type { Summaries } from "./summaries";
import type { Mask, Values, FollowedVariables } from "./variables";

/** What all the steps of one analysis share. */
export interface Execution {
  readonly programs: CallGraph;
  readonly slice: Slice;
  readonly variables: FollowedVariables;
  readonly settings: RunSettings;
  readonly log: EventLog;
  readonly budget: RepeatBudget;
  summariesOf(program: ProgramSlice): Summaries;
  /** Runs an activation from the transfers that start it. Gives those that leave it. */
  run(entries: readonly ControlTransfer[], context: CallContext): readonly ControlTransfer[];
  /** Has code that a call did not follow analysed later, once, on unknown values. */
  defer(entry: BasicBlock, context: CallContext): void;
}

/** Goes through the steps of one block in one context, and holds the state between them. */
export class BlockCursor {
  /** The ways out of the block so far. */
  readonly transfers: ControlTransfer[] = [];
  readonly code: IndexedCode;
  readonly summaries: Summaries;
  index: number;
  /** What the step's expressions with side effects have given, and the variables that it read before them. */
  operands: Map<Expression, Definition | undefined> | undefined;

  constructor(
    readonly execution: Execution,
    readonly context: CallContext,
    readonly block: BasicBlock,
    public state: State,
  ) {
    this.code = context.activation.program.code;
    this.summaries = execution.summariesOf(this.program);
    this.index = block.start;
  }

  get program(): ProgramSlice {
    return this.context.activation.program;
  }

  get step(): Step {
    return this.code.stepAt(this.index);
  }

  get facts(): Facts {
    return this.code.factsAt(this.index);
  }

  get isWanted(): boolean {
    return this.program.wanted[this.index] !== 0;
  }

  get environment(): Environment {
    const { variables, settings } = this.execution;
    const { values } = this.state;
    return { settings, operands: this.operands, definitionOf: (name) => variables.get(values, name) };
  }

  get(name: string): Definition | undefined {
    return this.execution.variables.get(this.state.values, name);
  }

  set(name: string, definition: Definition | undefined): void {
    this.setValues(this.execution.variables.with(this.state.values, name, definition));
  }

  setValues(values: Values): void {
    if (values !== this.state.values) this.state = { ...this.state, values };
  }

  forget(mask: Mask): void {
    this.setValues(this.execution.variables.maps.without(this.state.values, mask));
  }

  /** Takes some code's effects as unknown. */
  forgetChanges(facts: Facts): void {
    if (facts.changesLocals || facts.changesGlobals) this.forget(this.execution.variables.changedBy(facts));
    else for (const name of facts.changes) this.set(name, undefined);
  }

  alternatives<T>(work: (evaluator: Evaluator) => T): readonly Alternative<T>[] {
    return alternativesOf(this.environment, this.state.path, work);
  }

  /** The value that some work gives, as a choice if it depends on a branch. */
  define(work: (evaluator: Evaluator) => Known | undefined): Definition | undefined {
    return choiceOf(
      this.alternatives(work).map(({ guards, result }) => ({ guards, definition: result && define(result) })),
    );
  }

  /** Nothing is evaluated for a variable that is not followed. */
  assign(name: string, work: (evaluator: Evaluator) => Known | undefined): void {
    if (this.execution.variables.follows(name)) this.set(name, this.define(work));
  }

  /** Logs the step's event, or one for each of its alternatives. */
  act(
    kind: StatementEvent["kind"],
    alternatives: readonly Omit<Alternative<unknown>, "result">[] = ONLY,
    built?: StatementEvent["built"],
  ): void {
    const { context, index: step, environment, execution } = this;
    const { log } = execution;
    const { path, last } = this.state;
    const turn = nextSerial();
    const events = alternatives.map(({ picks, guards }) =>
      log.add({
        id: log.events.length,
        kind,
        predecessors: [last],
        context,
        step,
        environment,
        path,
        turn,
        picks,
        guards,
        built,
      }),
    );
    this.state = {
      ...this.state,
      last: events.length > 1 ? log.junction("join", events) : (events[0] as StatementEvent),
    };
  }

  pass(kind: Junction["kind"]): void {
    if (this.state.last.kind === kind) return;
    this.state = { ...this.state, last: this.execution.log.junction(kind, [this.state.last]) };
  }

  go(to: number): void {
    this.transfers.push({ to, state: this.state });
  }

  join(states: readonly State[]): State {
    return joinStates(states, this.execution.variables, this.execution.log);
  }

  /** Takes a side way from a state, and then comes back to where the cursor was. */
  aside(state: State, work: () => void): void {
    const kept = this.state;
    this.state = state;
    work();
    this.state = kept;
  }
}

const ONLY = [{ picks: NO_PICKS, guards: [] }];
