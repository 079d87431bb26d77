import type { Statement } from "../../language/statements";
import { NONE } from "./facts";
import type { Block, Event } from "./graph";
import type { Groundwork } from "./groundwork";
import { isOutput } from "./relevance";
import { Traps } from "./traps";
import type { State } from "./variables";

const EVENT_KINDS = new Map<Statement["kind"], Event["kind"]>([
  ["open", "open"],
  ["close", "close"],
  ["def-mnemonic", "define"],
  ["defctl", "defctl"],
  ["begin", "begin"],
]);

/* A step with neither bit leaves the variables and the channels alone, but may fail. */
const ACTS = 1;
const CANNOT_FAIL = 2;

/** Runs the steps of a block on its state, and notes its events. */
export class BlockRunner {
  readonly traps: Traps;
  /** The states around the block's last step, and whether that is sure to have worked. */
  before: State;
  after: State;
  succeeded = false;
  private readonly traits: Uint8Array;
  private events: Event[] | undefined;

  constructor(private readonly groundwork: Groundwork) {
    const { code, relevance, variables } = groundwork;
    this.traps = new Traps(groundwork);
    this.traits = new Uint8Array(code.steps.length);
    code.steps.forEach(({ kind }, step) => {
      const { slews, infallible } = code.factsAt(step);
      const acts = variables.changedAt[step] || relevance.starts[step] || slews || EVENT_KINDS.has(kind);
      this.traits[step] = (acts ? ACTS : 0) | (infallible ? CANNOT_FAIL : 0);
    });
  }

  run(block: Block): void {
    const { exits, isJoin } = this.groundwork.control;
    this.after = block.state;
    let step = block.start;
    for (this.runStep(step, block); !exits.has(step) && !isJoin[step + 1];) this.runStep(++step, block);
    block.last = step;
    block.events = this.events?.slice() ?? NONE;
    this.events = undefined;
  }

  /** A finished block's events, with those that matter only to an open load. Those that it has are kept. */
  allEventsOf(block: Block): Event[] {
    const { code } = this.groundwork;
    const all: Event[] = [];
    let known = 0;
    this.after = block.state;
    for (let step = block.start; step <= block.last && step < code.steps.length; step++) {
      for (; block.events[known]?.step === step; known++) all.push(block.events[known] as Event);
      const at = code.stepAt(step);
      const isListed = all.at(-1)?.step === step && all.at(-1)?.kind === "output";
      const kind = at.kind === "error" ? "leave" : isOutput(at) && !isListed ? "output" : undefined;
      if (kind) all.push(this.eventAt(kind, step, block, this.after));
      this.runStep(step, block);
    }
    if (block.leaves) all.push({ kind: "leave", step: block.last, block, state: this.after });
    this.events = undefined;
    this.traps.drain();
    return all.concat(block.events.slice(known));
  }

  private runStep(step: number, block: Block): void {
    const traits = this.traits[step] as number;
    this.before = this.after;
    this.succeeded = (traits & CANNOT_FAIL) !== 0;
    const from = traits & ACTS ? this.act(step, block) : this.before;
    if (!this.succeeded && this.traps.matter) this.after = this.traps.afterRisk(step, from, this.after);
  }

  /** Gives the state that the step starts from, in which what it prints has an identity. */
  private act(step: number, block: Block): State {
    const { code, relevance, stepper } = this.groundwork;
    const at = code.stepAt(step);
    const { runsCode, slews } = code.factsAt(step);
    const matters = relevance.starts[step] === 1 || slews;
    const before = matters ? stepper.identify(this.before, step, block.frame) : this.before;
    this.after = stepper.run(before, step, block.frame);
    this.succeeded = stepper.succeeded;
    if (runsCode) this.note({ kind: "call", step, block, state: before });
    const kind = matters && isOutput(at) ? "output" : EVENT_KINDS.get(at.kind);
    // OPEN's channel is the value that it gives LFO.
    if (kind) this.note(this.eventAt(kind, step, block, kind === "open" ? this.after : before));
    return before;
  }

  private eventAt(kind: Event["kind"], step: number, block: Block, state: State): Event {
    const changedOnRetry = kind === "output" ? this.traps.changedBeforeRetry(step, state) : undefined;
    return changedOnRetry ? { kind, step, block, state, changedOnRetry } : { kind, step, block, state };
  }

  private note(event: Event): void {
    if (this.events) this.events.push(event);
    else this.events = [event];
  }
}
