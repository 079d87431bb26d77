import type { Expression, Target } from "../../language/ast";
import type { EntryPoint } from "../../language/entry-point";
import { withStatement, type Linked, type Step } from "../../language/link";
import type { EnterParameter, Item, Line, StatementOf } from "../../language/statements";
import { itemsOf } from "../../language/walk";
import { nextSerial } from "../values/known";
import { findConstructs, type Constructs } from "./constructs";
import { isMenu } from "./menus";

export interface UserFunction {
  readonly parameters: StatementOf<"def-function">["parameters"];
  readonly entry: number;
}

/** An entry of a statement's list, and the line that it stands in, which may be an IOLIST's. */
export interface ListedItem {
  readonly item: Item | EnterParameter;
  readonly line: Line;
}

export interface DataItem {
  readonly step: number;
  readonly value: Expression;
  readonly line: Line;
}

/** An IOLIST may name another, but not without end. */
const MOST_IOLISTS = 100;

/** A program's steps, and what their names refer to. */
export class StepTable {
  readonly id = nextSerial();
  /** The program's own, then an END, then a RETURN for each one-line function, which so becomes like any other. */
  readonly steps: readonly Step[];
  /** The step of that END. */
  readonly end: number;
  readonly constructs: Constructs;
  /** Null for a name that is defined twice. */
  readonly functions = new Map<string, UserFunction | null>();
  /** The function that each END DEF and each RETURN of a value belongs to. */
  readonly results = new Map<number, string>();
  readonly data: DataItem[] = [];
  /** The steps of CALL, PERFORM and RUN. */
  readonly programCalls: number[] = [];
  readonly enters: number[] = [];
  readonly isMenu: boolean;
  definesMnemonics = false;

  /** There must be at least one step. */
  constructor(readonly linked: Linked) {
    const steps = [...linked.steps];
    const added = (like: Step, statement: Step["statement"]): number =>
      steps.push({ ...withStatement(like, statement), closer: -1, nextLine: this.end }) - 1;
    this.end = steps.length;
    const last = steps.at(-1) as Step;
    added(last, { kind: "end", start: last.statement.end, end: last.statement.end });
    let current: string | undefined;
    linked.steps.forEach((step, index) => {
      const { kind, statement, line } = step;
      if (kind === "data") for (const value of statement.values) this.data.push({ step: index, value, line });
      else if (current && (kind === "end-def" || (kind === "return" && statement.value)))
        this.results.set(index, current);
      else if (kind === "enter") this.enters.push(index);
      else if (kind === "def-mnemonic") this.definesMnemonics = true;
      else if ((kind === "call" || kind === "perform" || kind === "run") && statement.program)
        this.programCalls.push(index);
      else if (kind === "def-function") {
        const { name, parameters, body, start, end } = statement;
        const entry = body ? added(step, { kind: "return", start, end, value: body }) : index + 1;
        if (body) this.results.set(entry, name);
        else current = name;
        this.functions.set(name, this.functions.has(name) ? null : { parameters, entry });
      }
    });
    this.steps = steps;
    this.isMenu = isMenu(this.programCalls.map((index) => this.stepAt(index).statement));
    this.constructs = findConstructs(steps);
  }

  stepAt(index: number): Step {
    return this.steps[index] as Step;
  }

  /** With the items of each IOLIST in its place. An `iolist` item that is left could not be resolved. */
  itemsAt(index: number): readonly ListedItem[] {
    let lists = 0;
    const expand = ({ statement, line }: Step): ListedItem[] =>
      itemsOf(statement).flatMap((item) => {
        const list = item.kind === "iolist" && item.target ? this.ioListAt(item.target) : undefined;
        return list && ++lists <= MOST_IOLISTS ? expand(list) : { item, line };
      });
    return expand(this.stepAt(index));
  }

  /** The program and label that a call names; undefined when it computes them. */
  calledAt(index: number): string | undefined {
    const { statement } = this.stepAt(index);
    const program = "program" in statement ? statement.program : undefined;
    return program?.kind === "string" ? (program.bytes ?? undefined) : undefined;
  }

  /** The step at which a call starts. Undefined for a label that is missing. */
  entryOf({ target }: EntryPoint): number | undefined {
    return target ? this.linked.stepOf(target) : 0;
  }

  private ioListAt(target: Target): Step | undefined {
    const step = this.steps[this.linked.stepOf(target) ?? -1];
    return step?.kind === "iolist" ? step : undefined;
  }
}
