import { TRAPS, type Trap } from "./control";
import { ERRORS } from "./exits";
import type { Groundwork } from "./groundwork";
import { NO_HANDLER, type Mask, type State } from "./variables";

interface Trapped {
  readonly handler: number;
  state: State;
  /** The state that was joined in last, which most steps leave as it is. */
  latest: State;
}

/**
 * SETERR, SETESC and SETCTL handlers, which can be entered from any statement that can fail or wait. Where it is
 * not known which handler is set, the way leads through a step past the program's end to all of them.
 */
export class Traps {
  private readonly used: readonly Trap[];
  private readonly masksOfAll = new Map<Trap, Mask>();
  private trapped: Trapped[] = [];
  /** False when no handler can cut in or retry, so that `afterRisk` has nothing to do. */
  readonly matter: boolean;

  constructor(private readonly groundwork: Groundwork) {
    this.used = TRAPS.filter((trap) => groundwork.control.handlers[trap].size > 0);
    this.matter = this.used.length > 0 || groundwork.routines.retries;
  }

  handlersBehind(step: number): Iterable<number> {
    const { code, control } = this.groundwork;
    return control.handlers[TRAPS[step - code.steps.length - 1] ?? "seterr"];
  }

  /** The state after a step, less what a handler may have changed before it let the step try again. */
  afterRisk(step: number, before: State, after: State): State {
    const { code, variables } = this.groundwork;
    const { maps } = variables;
    let mask = this.maskOfBranches(step);
    const { kind } = code.stepAt(step);
    for (let at = 0; at < this.used.length; at++) {
      const trap = this.used[at] as Trap;
      if (trap === "setctl" && kind !== "input" && kind !== "obtain") continue;
      const handler = trap === "setctl" ? undefined : variables.register(before, trap);
      if (handler === NO_HANDLER) continue;
      const changed = handler === undefined ? this.maskOfAll(trap) : variables.untilResumed(handler, trap);
      mask = maps.either(mask, changed);
      this.trap(handler ?? code.steps.length + 1 + TRAPS.indexOf(trap), before, after, changed);
    }
    return mask ? this.retried(step, before, after, mask) : after;
  }

  /** What a handler may change between a step's failure and its next try. */
  changedBeforeRetry(step: number, state: State): Mask {
    const { routines, variables } = this.groundwork;
    if (!routines.retries) return undefined;
    const handler = this.used.includes("seterr") ? variables.register(state, "seterr") : NO_HANDLER;
    const own = handler === undefined ? this.maskOfAll("seterr") : variables.untilResumed(handler);
    return variables.maps.either(own, this.maskOfBranches(step));
  }

  /** The handlers that the steps since the last call can enter. */
  drain(): readonly Trapped[] {
    const { trapped } = this;
    if (trapped.length > 0) this.trapped = [];
    return trapped;
  }

  private trap(handler: number, before: State, after: State, changed: Mask): void {
    const { maps } = this.groundwork.variables;
    const entry = this.trapped.find((one) => one.handler === handler);
    if (!entry)
      this.trapped.push({ handler, state: maps.without(maps.common(before, after), changed), latest: after });
    else if (entry.latest !== before || before !== after) {
      entry.state = maps.common(maps.common(entry.state, before), after);
      entry.latest = after;
    }
  }

  private retried(step: number, before: State, after: State, mask: Mask): State {
    const { code, variables, stepper } = this.groundwork;
    const { stores } = code.factsAt(step);
    let result = variables.maps.without(after, mask);
    if (result === after) return after;
    if (stepper.storedKnownValues(after, step)) return after;
    result = variables.after(result, step);
    const inputChanged = code
      .readsAt(step)
      .some((name) => variables.get(mask, name) && variables.get(before, name)?.isBlank === false);
    for (const { name } of stores)
      result = variables.with(result, name, inputChanged ? undefined : variables.get(after, name));
    return result;
  }

  /** What the step's own ERR= and the like may change before they retry it. */
  private maskOfBranches(step: number): Mask {
    const { control, variables } = this.groundwork;
    const { exits } = control;
    let mask: Mask;
    for (let at = exits.start(step, ERRORS); at < exits.end(step, ERRORS); at++)
      mask = variables.maps.either(mask, variables.untilResumed(exits.to[at] as number));
    return mask;
  }

  private maskOfAll(trap: Trap): Mask {
    const { control, variables } = this.groundwork;
    if (!this.masksOfAll.has(trap)) {
      const masks = [...control.handlers[trap]].map((handler) => variables.untilResumed(handler, trap));
      this.masksOfAll.set(
        trap,
        masks.reduce((a, b) => variables.maps.either(a, b)),
      );
    }
    return this.masksOfAll.get(trap);
  }
}
