import type { Target } from "../../language/ast";
import type { Linked, Step } from "../../language/link";
import type { Line, Statement } from "../../language/statements";
import type { Facts } from "./facts";
import type { Places } from "./places";

interface Naming {
  readonly statement: Statement;
  readonly line: Line;
  readonly facts: Facts;
}

const FEW_LABELS = 16;

/** Where a program's labels and line numbers lead, and which statements name what does not exist. */
export class Names {
  /** The line numbers that have been asked for as targets. */
  readonly targetNumbers = new Set<number>();
  private suspects: Naming[] = [];
  /** Where each step's labels lead, from its index in `firstLabels` on. In a large program a look-up is slow. */
  private readonly labelSteps: (number | undefined)[] = [];
  private readonly firstLabels: Int32Array;

  constructor(
    private readonly linked: Linked,
    private readonly facts: readonly Facts[],
  ) {
    this.firstLabels = new Int32Array(facts.length);
    facts.forEach((own, step) => {
      this.firstLabels[step] = this.labelSteps.length;
      let isSuspect = own.unknownMnemonics.length > 0;
      for (let at = 0; at < own.labels.length; at++) {
        const to = linked.stepOf(own.labels[at] as Target);
        this.labelSteps.push(to);
        isSuspect ||= to === undefined;
      }
      if (!isSuspect) return;
      const { statement, line } = linked.steps[step] as Step;
      this.suspects.push({ statement, line, facts: own });
    });
  }

  get labels(): Linked["labels"] {
    return this.linked.labels;
  }

  get labelled(): Linked["labelled"] {
    return this.linked.labelled;
  }

  stepOf(target: Target): number | undefined {
    if (target.kind === "line") this.targetNumbers.add(target.number);
    return this.linked.stepOf(target);
  }

  /** As `stepOf` but quicker, for a target of a step that no edit has touched. */
  stepFrom(step: number, target: Target): number | undefined {
    const { labels } = this.facts[step] as Facts;
    const at = target.kind === "label" && labels.length <= FEW_LABELS ? labels.indexOf(target) : -1;
    return at < 0 ? this.stepOf(target) : this.labelSteps[(this.firstLabels[step] as number) + at];
  }

  /** The statements that may name a missing label or mnemonic, in the order of the source. */
  suspectsIn(places: Places): Naming[] {
    return this.suspects
      .map((suspect) => ({ ...suspect, line: places.of(suspect.line) }))
      .sort((a, b) => a.line.offset - b.line.offset || a.statement.start - b.statement.start);
  }

  revise(goneLines: readonly Line[], added: readonly Naming[]): void {
    const gone = new Set(goneLines.map(({ id }) => id));
    this.suspects = this.suspects
      .filter(({ line }) => !gone.has(line.id))
      .concat(added.filter(({ facts }) => facts.labels.length + facts.unknownMnemonics.length > 0));
  }
}
