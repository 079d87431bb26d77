import type { Linked } from "../../language/link";
import { isUtility } from "../../language/utilities";
import type { Facts } from "./facts";
import { Listing } from "./listing";
import { factsAt } from "./statement-facts";

/** A listing with the facts of each step. It depends on nothing but its own program. */
export class Code extends Listing {
  private readonly facts: readonly Facts[];
  /** The steps of CALL, PERFORM and RUN. */
  readonly programCalls: number[] = [];
  /** Some load can be made from its text. */
  readonly isMarked: boolean;

  constructor(linked: Linked) {
    super(linked);
    this.facts = this.steps.map((_, index) => factsAt(index, this));
    this.isMarked = this.facts.some(({ marked }) => marked);
    this.steps.forEach(({ kind, statement }, index) => {
      if ((kind === "call" || kind === "perform" || kind === "run") && statement.program)
        this.programCalls.push(index);
    });
    if (this.data.some(({ step }) => this.factsAt(step).hasSideEffects))
      this.steps.forEach(({ kind }, index) => kind === "read-data" && this.factsAt(index).changeAll());
  }

  factsAt(index: number): Facts {
    return this.facts[index] as Facts;
  }

  /** The program and label that a call names; undefined when it computes them. */
  calledAt(index: number): string | undefined {
    const { statement } = this.stepAt(index);
    const program = "program" in statement ? statement.program : undefined;
    return program?.kind === "string" ? (program.bytes ?? undefined) : undefined;
  }

  /** Whether the call is one that the user's keys may matter to, whatever programs there are. */
  mayCallUtility(index: number): boolean {
    const name = this.calledAt(index);
    return name === undefined || isUtility(name);
  }
}
