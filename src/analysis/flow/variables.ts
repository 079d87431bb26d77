import type { Statement } from "../../language/statements";
import { Definition } from "../values/definition";
import { textOf, toWhole } from "../values/known";
import type { Code } from "./code";
import { RETRIES, RETURNS, type Control, type Trap } from "./control";
import { CALLS, ERRORS } from "./exits";
import type { Facts, Store } from "./facts";
import { LAST_OPENED } from "./reads";
import { NO_ROUTINE, type Routines } from "./routines";
import { SlotMaps, type Slots } from "./slots";

/** What is known at one point of a program. A variable that is missing is unknown. */
export type State = Slots<Definition>;

/** A set of variables, as a state whose values do not matter. */
export type Mask = State;

/** Numbers that are followed like variables: the next DATA item, and the step of each handler. */
const REGISTERS = ["data", "seterr", "setesc"] as const;
type Register = (typeof REGISTERS)[number];
export const NO_HANDLER = -1;

function setsRegister(kind: Statement["kind"]): boolean {
  return (
    kind === "read-data" ||
    kind === "restore" ||
    kind === "begin" ||
    kind === "clear" ||
    kind === "seterr" ||
    kind === "setesc"
  );
}

/** The variables that are followed, and which of them each step, subroutine and handler may change. */
export class Variables {
  readonly maps: SlotMaps<Definition>;
  /** 1 for a step that may change a variable that is followed, or a register. Most do not. */
  readonly changedAt: Uint8Array;
  private readonly marker = Definition.unknown();
  private readonly numbers = new Map<number, Definition>();
  private readonly all: Mask;
  private readonly locals: Mask;
  private readonly globals: Mask;
  private readonly arrays: Mask;
  private readonly blanks: State;
  private readonly ofRoutines: readonly Mask[];
  private readonly retriedInRoutines: Mask;
  private readonly ofHandlers = new Map<number, Mask>();

  constructor(
    private readonly code: Code,
    private readonly control: Control,
    private readonly routines: Routines,
    private readonly slots: ReadonlyMap<string, number>,
  ) {
    this.maps = new SlotMaps(slots.size + REGISTERS.length);
    this.changedAt = new Uint8Array(code.steps.length);
    code.steps.forEach(({ kind }, step) => {
      if (setsRegister(kind) || this.writesFollowed(code.factsAt(step))) this.changedAt[step] = 1;
    });
    const isGlobal = (name: string): boolean => name.startsWith("%") || name === LAST_OPENED;
    const names = [...slots.keys()];
    this.globals = this.maskOf(names.filter(isGlobal));
    this.locals = this.withRegister(this.maskOf(names.filter((name) => !isGlobal(name))), "data", 0);
    this.arrays = this.maskOf(names.filter((name) => !isGlobal(name) && name.endsWith("]")));
    this.all = this.maps.either(this.globals, this.locals);
    const [empty, zero] = [Definition.of(textOf([])), this.number(0)];
    this.blanks = names
      .filter((name) => !isGlobal(name) && !name.endsWith("]"))
      .reduce<State>((state, name) => this.with(state, name, name.endsWith("$") ? empty : zero), undefined);

    const join = (a: Mask, b: Mask): Mask => this.maps.either(a, b);
    this.ofRoutines = routines.summarise(
      routines.members.map((steps) => this.changedByAll(steps)),
      join,
    );
    const guarded = routines.retries ? routines.members.flat() : [];
    const handlers = guarded.flatMap((step) => control.exits.list(step, ERRORS));
    this.retriedInRoutines = [...handlers, ...control.handlers.seterr]
      .map((step) => this.untilResumed(step))
      .reduce(join, undefined);
  }

  follows(name: string): boolean {
    return this.slots.has(name);
  }

  writesFollowed({ stores, changes, changesAny, runsCode }: Facts): boolean {
    for (let at = 0; at < stores.length; at++) if (this.follows((stores[at] as Store).name)) return true;
    for (let at = 0; at < changes.length; at++) if (this.follows(changes[at] as string)) return true;
    return changesAny || runsCode;
  }

  get(state: State, name: string): Definition | undefined {
    const slot = this.slots.get(name);
    return slot === undefined ? undefined : this.maps.get(state, slot);
  }

  with(state: State, name: string, definition: Definition | undefined): State {
    const slot = this.slots.get(name);
    return slot === undefined ? state : this.maps.with(state, slot, definition);
  }

  register(state: State, register: Register): number | undefined {
    return toWhole(this.maps.get(state, this.slotOf(register))?.value);
  }

  withRegister(state: State, register: Register, value: number | undefined): State {
    return this.maps.with(state, this.slotOf(register), value === undefined ? undefined : this.number(value));
  }

  /** As a program finds them when it starts: variables may be inherited, but handlers are not. */
  atEntry(): State {
    return this.withRegister(this.withRegister(undefined, "seterr", NO_HANDLER), "setesc", NO_HANDLER);
  }

  /** After a BEGIN or CLEAR with no list. */
  cleared(state: State, globalsToo: boolean): State {
    const { maps } = this;
    return maps.without(
      maps.without(maps.either(this.blanks, state), this.arrays),
      globalsToo ? this.globals : undefined,
    );
  }

  /** Forgets what a step leaves unknown. */
  after(state: State, step: number): State {
    if (!this.changedAt[step]) return state;
    const { changes, changesAny, runsCode } = this.code.factsAt(step);
    let result = state;
    if (changesAny) result = this.maps.without(result, this.clears(step) ? this.locals : this.all);
    if (runsCode) result = this.maps.without(result, this.globals);
    for (const name of changes) result = this.with(result, name, undefined);
    return result;
  }

  afterSubroutine(state: State, start: number): State {
    const routine = this.routines.at(start);
    const changed = routine === NO_ROUTINE ? undefined : this.ofRoutines[routine];
    return this.maps.without(this.maps.without(state, changed), this.retriedInRoutines);
  }

  /** What a handler may change before it hands control back to the statement that it interrupted. */
  untilResumed(handler: number, trap: Trap = "seterr"): Mask {
    if (handler < 0 || (trap === "seterr" && !this.routines.retries)) return undefined;
    const key = trap === "seterr" ? handler : -1 - handler;
    if (!this.ofHandlers.has(key)) {
      const steps = this.routines.stepsUntil(trap === "seterr" ? RETRIES : RETURNS, handler);
      const calls = steps?.flatMap((step) => this.control.exits.list(step, CALLS)) ?? [];
      const routines = calls
        .map((call) => this.routines.at(call))
        .filter((routine) => routine !== NO_ROUTINE);
      const own = steps ? this.changedByAll(steps, true) : this.all;
      this.ofHandlers.set(
        key,
        routines.reduce((mask, routine) => this.maps.either(mask, this.ofRoutines[routine]), own),
      );
    }
    return this.ofHandlers.get(key);
  }

  private clears(step: number): boolean {
    const { kind } = this.code.stepAt(step);
    return kind === "begin" || kind === "clear";
  }

  /** Many handlers CALL an error program with no arguments. Taking that to share every variable would hide them all. */
  private changedByAll(steps: readonly number[], inHandler = false): Mask {
    let mask: Mask;
    for (const step of steps.filter((one) => this.changedAt[one])) {
      const { stores, changes, changesAny, runsCode } = this.code.factsAt(step);
      const { kind } = this.code.stepAt(step);
      const reachesAll = changesAny && !(inHandler && kind === "call");
      if (changesAny || runsCode) mask = this.maps.either(mask, reachesAll ? this.all : this.globals);
      for (const name of changes) mask = this.with(mask, name, this.marker);
      for (const { name } of stores) mask = this.with(mask, name, this.marker);
      if (kind === "read-data" || kind === "restore" || kind === "begin")
        mask = this.withRegister(mask, "data", 0);
      else if (kind === "seterr" || kind === "setesc") mask = this.withRegister(mask, kind, 0);
    }
    return mask;
  }

  private maskOf(names: readonly string[]): Mask {
    return names.reduce<Mask>((mask, name) => this.with(mask, name, this.marker), undefined);
  }

  private slotOf(register: Register): number {
    return this.slots.size + REGISTERS.indexOf(register);
  }

  private number(value: number): Definition {
    let definition = this.numbers.get(value);
    if (!definition) this.numbers.set(value, (definition = Definition.of({ kind: "number", value })));
    return definition;
  }
}
