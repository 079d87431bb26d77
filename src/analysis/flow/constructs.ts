import type { Step } from "../../language/link";

/** A FOR, WHILE, REPEAT, SELECT or SWITCH, paired as it is written. */
export interface Construct {
  readonly opener: number;
  /** Where BREAK and CONTINUE look: the first statement that closes it. */
  readonly closer: number;
  readonly outer: Construct | undefined;
}

export interface Constructs {
  /** For each step, the innermost one around it. An opener is outside its own, and a closer inside. */
  readonly around: readonly (Construct | undefined)[];
  /** By opener and by each closer. `IF … THEN NEXT I` gives a loop several. */
  readonly paired: ReadonlyMap<number, Construct>;
}

const OPENERS: ReadonlySet<Step["kind"]> = new Set([
  "for",
  "for-each",
  "while",
  "repeat",
  "switch",
  "select",
]);

export function findConstructs(steps: readonly Step[]): Constructs {
  const paired = new Map<number, Construct>();
  const lastFor = new Map<string | undefined, Construct>();
  let current: Construct | undefined;
  const around = steps.map(({ kind, statement, closer }, index) => {
    while (current && current.closer < index) current = current.outer;
    const outer = current;
    if (kind === "next") {
      const construct = paired.get(index) ?? lastFor.get(statement.variable?.name);
      if (construct) {
        paired.set(index, construct);
        // A further NEXT with no name belongs to the loop that was closed last.
        lastFor.set(undefined, construct);
      }
    } else if (OPENERS.has(kind) || (kind === "other" && closer >= 0)) {
      const construct = { opener: index, closer, outer };
      paired.set(index, construct);
      if (kind === "for" || kind === "for-each") lastFor.set(statement.variable?.name, construct);
      if (closer >= 0) paired.set(closer, (current = construct));
    }
    return outer;
  });
  return { around, paired };
}
