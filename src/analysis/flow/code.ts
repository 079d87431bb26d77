import type { Linked } from "../../language/link";
import { isUtility } from "../../language/utilities";
import { isGlobalFunction } from "../../language/global-functions";
import { definerName } from "../values/variable-names";
import type { Facts } from "./facts";
import { isOutput } from "./kinds";
import { StepTable } from "./step-table";
import { factsAt } from "./statement-facts";

const NONE: readonly never[] = [];

/** A step table with the facts of each step, and indexes of them. It depends on nothing but its own program. */
export class IndexedCode extends StepTable {
  /** The steps that hold something from which a load can be made, and those that hold a slew. */
  readonly marked: number[] = [];
  readonly slewing: number[] = [];
  /** The strings that DIM gives a template. */
  readonly templates = new Set<string>();
  /** The variables that are LOCAL to a loop, whose end gives them their old values back. */
  readonly loopLocals = new Set<string>();
  private readonly facts: readonly Facts[];
  private writers: ReadonlyMap<string, readonly number[]> | undefined;
  private readers: ReadonlyMap<string, readonly number[]> | undefined;

  constructor(linked: Linked) {
    super(linked);
    this.facts = this.steps.map(({ kind, statement }, index) => {
      const facts = factsAt(index, this);
      if (kind === "def-function" && isGlobalFunction(statement.name))
        facts.changes.push(definerName(statement.name));
      if (facts.marked) this.marked.push(index);
      if (facts.slews) this.slewing.push(index);
      if (kind === "local" && this.constructs.around[index])
        for (const name of facts.changes) this.loopLocals.add(name);
      if (kind === "dim")
        for (const { name, template } of statement.dimensions) if (template) this.templates.add(name);
      return facts;
    });
    if (this.data.some(({ step }) => this.factsAt(step).hasSideEffects))
      this.steps.forEach(({ kind }, index) => kind === "read-data" && this.factsAt(index).changeAll());
  }

  factsAt(index: number): Facts {
    return this.facts[index] as Facts;
  }

  /** The names to which a step may give a value that the source shows. */
  givenAt(index: number): readonly string[] {
    const step = this.stepAt(index);
    const { changes, feeds, hasSideEffects } = this.factsAt(index);
    const isOpaque =
      isOutput(step) || step.kind === "select" || step.kind === "other" || step.kind === "error";
    if (isOpaque && !hasSideEffects) return NONE;
    return feeds === undefined ? changes : [...changes, feeds];
  }

  writersOf(name: string): readonly number[] {
    return (this.writers ??= this.indexBy((index) => this.givenAt(index))).get(name) ?? NONE;
  }

  readersOf(name: string): readonly number[] {
    return (this.readers ??= this.indexBy((index) => this.factsAt(index).reads)).get(name) ?? NONE;
  }

  /** Whether the call is one that the user's keys may matter to, whatever programs there are. */
  mayCallUtility(index: number): boolean {
    const name = this.calledAt(index);
    return name === undefined || isUtility(name);
  }

  private indexBy(namesAt: (index: number) => readonly string[]): Map<string, number[]> {
    const steps = new Map<string, number[]>();
    for (let index = 0; index < this.steps.length; index++)
      for (const name of namesAt(index)) if (!steps.get(name)?.push(index)) steps.set(name, [index]);
    return steps;
  }
}
