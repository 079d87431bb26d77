import type { Step } from "../../language/link";
import type { Statement } from "../../language/statements";

/** A loop or a SWITCH, paired as it is written. */
export interface Loop {
  readonly opener: number;
  /** Where BREAK and CONTINUE look: the first statement that closes it. */
  readonly closer: number;
  /** The last one. `IF … THEN NEXT I` gives a loop several. */
  end: number;
  readonly outer: Loop | undefined;
}

export interface Loops {
  /** For each step, the innermost loop around it. An opener is outside its own loop, and a closer inside. */
  readonly around: readonly (Loop | undefined)[];
  /** By opener and by each closer. */
  readonly paired: ReadonlyMap<number, Loop>;
}

function opensLoop(kind: Statement["kind"]): boolean {
  return kind === "for" || kind === "for-each" || kind === "while" || kind === "repeat" || kind === "switch";
}

export function findLoops(steps: readonly Step[]): Loops {
  const around = new Array<Loop | undefined>(steps.length).fill(undefined);
  const paired = new Map<number, Loop>();
  const lastFor = new Map<string | undefined, Loop>();
  let current: Loop | undefined;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as Step;
    const { kind, statement } = step;
    while (current && current.closer < index) current = current.outer;
    around[index] = current;

    if (kind === "next") {
      const loop = paired.get(index) ?? lastFor.get(statement.variable?.name);
      if (!loop) continue;
      paired.set(index, loop);
      loop.end = Math.max(loop.end, index);
      // A further NEXT with no name belongs to the loop that was closed last.
      lastFor.set(undefined, loop);
      continue;
    }
    const { closer } = step;
    if (!opensLoop(kind) && !((kind === "select" || kind === "other") && closer >= 0)) continue;
    const loop: Loop = { opener: index, closer, end: closer, outer: current };
    paired.set(index, loop);
    if (kind === "for" || kind === "for-each") lastFor.set(statement.variable?.name, loop);
    if (closer >= 0) paired.set(closer, (current = loop));
  }
  return { around, paired };
}
