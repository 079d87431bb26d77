import type { Line } from "../../language/statements";
import type { Place } from "../status";
import type { Code, Instruction } from "./code";
import type { Level } from "./level";
import type { Entry } from "./stack";
import type { Unit } from "./unit";

/** Where each step of a unit stands after a line has been entered. */
class Renumbering {
  private readonly starts = new Map<Line, number>();

  constructor(
    private readonly before: Unit,
    private readonly after: Unit,
    private readonly entered: number,
  ) {
    for (const { line, lineStart } of after.linked.steps) this.starts.set(line, lineStart);
  }

  /** Undefined for a step of the line that was replaced. */
  moved(index: number): number | undefined {
    const step = this.before.linked.steps[index];
    if (!step) return this.after.linked.steps.length;
    const start = this.starts.get(step.line);
    return start === undefined ? undefined : start + index - step.lineStart;
  }

  /** Where a jump to the step leads now. */
  target(index: number): number {
    return this.moved(index) ?? this.lineStart(this.entered);
  }

  /** What comes after the step now. */
  successor(index: number): number {
    const moved = this.moved(index);
    return moved === undefined ? this.lineStart(this.entered + 1) : moved + 1;
  }

  private lineStart(number: number): number {
    return this.after.linked.stepOf({ kind: "line", number, start: 0, end: 0 }) as number;
  }
}

/** A statement that waits for a level to end must finish as it was compiled, or its journal would not fit. */
function letFinish(instruction: Instruction, successor: number): () => void {
  const { code, run, trap, catches } = instruction;
  const { runtime } = code;
  const oldNext = code.at(instruction.index + 1);
  return () => {
    const { run: afresh } = instruction;
    const next = code.at(successor);
    instruction.trap = trap;
    instruction.catches = catches;
    instruction.run = () => {
      const { level } = runtime;
      const to = run();
      if (runtime.level.parent !== level) instruction.run = afresh;
      return to === oldNext ? next : to;
    };
  };
}

/**
 * Adds, replaces or deletes a line of a program that is running, and gives the statement that follows `running`.
 * Instructions keep their identity, so loops, GOSUBs and handlers go on in the changed program.
 */
export function enterLine(code: Code, line: Line, madeAt: Place, running: Instruction): Instruction {
  const { runtime } = code;
  const unit = code.unit.withLine(line, madeAt);
  const steps = new Renumbering(code.unit, unit, line.number?.value ?? 0);
  const repairs: (() => void)[] = [];

  for (let level: Level | undefined = runtime.level; level; level = level.parent) {
    const { caller, kind } = level;
    if (caller?.code === code && kind !== "direct")
      repairs.push(letFinish(caller, steps.successor(caller.index)));
  }
  for (let entry: Entry | undefined = runtime.stack.top; entry; entry = entry.below) {
    const open = entry;
    if (open.opener?.code !== code || open.resume?.index !== open.opener.index + 1) continue;
    const successor = steps.successor(open.opener.index);
    repairs.push(() => (open.resume = code.at(successor)));
  }
  const next = running.code === code ? steps.successor(running.index) : running.index + 1;
  const { step, item } = code.data;
  const survives = steps.moved(step) !== undefined;
  if (step > 0 || item > 0) code.data = { step: steps.target(step), item: survives ? item : 0 };

  code.replaceUnit(unit, steps);
  for (const repair of repairs) repair();
  runtime.budget.fuel -= unit.linked.steps.length;
  return running.code.at(next);
}
