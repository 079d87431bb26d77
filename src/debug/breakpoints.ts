import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Instruction } from "../runtime/engine/code";
import { Unit } from "../runtime/engine/unit";
import type { ProgramSource } from "../runtime/host";
import { Breakpoint } from "./breakpoint";
import { Refusal } from "./host";
import { mapLines } from "./line-map";
import { locate, locationsOf } from "./locations";

/** The breakpoints in one version of a file. */
interface Group {
  readonly source: ProgramSource;
  readonly breakpoints: readonly Breakpoint[];
}

const NONE: readonly Breakpoint[] = [];

/** All source breakpoints. They are set in the text that the user sees, which may be newer than the one that runs. */
export class Breakpoints {
  private readonly groups = new Map<string, Group>();
  /** By step, for each unit that has run since the last change. */
  private bound = new WeakMap<Unit, Map<number, Breakpoint[]>>();
  /** The text that runs, by source id. */
  private readonly running = new Map<string, string>();
  private nextId = 1;

  /** Replaces those that the client keeps under this name. The results are in the order asked. */
  set(
    name: string,
    source: ProgramSource,
    asked: readonly DebugProtocol.SourceBreakpoint[],
  ): DebugProtocol.Breakpoint[] {
    const unit = new Unit(source);
    const earlier = this.groups.get(name)?.breakpoints ?? [];
    const breakpoints: Breakpoint[] = [];
    const runningLine = mapLines(source.text, this.running.get(source.id) ?? source.text);
    const results = asked.map((one): DebugProtocol.Breakpoint => {
      const id = this.nextId++;
      try {
        const location = locate(unit, one.line, one.column);
        if (!location) throw new Refusal("There is no statement here or below.");
        const breakpoint = new Breakpoint(id, location, one, source.encoding);
        breakpoint.hits = earlier.find((other) => isSame(other, breakpoint))?.hits ?? 0;
        breakpoints.push(breakpoint);
        const { line, column } = location.start;
        if (runningLine(line) === undefined) {
          throw new Refusal("This line has changed since the run read it. Restart to stop here.");
        }
        return { id, verified: true, line, ...(one.column !== undefined && { column }) };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { id, verified: false, message: error.message };
      }
    });
    this.groups.set(name, { source, breakpoints });
    this.bound = new WeakMap();
    return results;
  }

  remove(name: string): void {
    this.groups.delete(name);
    this.bound = new WeakMap();
  }

  at({ code: { unit }, index }: Instruction): readonly Breakpoint[] {
    let steps = this.bound.get(unit);
    if (!steps) this.bound.set(unit, (steps = this.bind(unit)));
    return steps.get(index) ?? NONE;
  }

  /** For a new run. */
  restart(): void {
    this.running.clear();
    for (const { breakpoints } of this.groups.values()) for (const one of breakpoints) one.hits = 0;
  }

  private bind(unit: Unit): Map<number, Breakpoint[]> {
    const { id, text } = unit.source;
    this.running.set(id, text);
    const steps = new Map<number, Breakpoint[]>();
    for (const { source, breakpoints } of this.groups.values()) {
      if (source.id !== id || breakpoints.length === 0) continue;
      const runningLine = mapLines(source.text, text);
      for (const breakpoint of breakpoints) {
        const { column, line } = breakpoint.location.start;
        const wanted = runningLine(line);
        const found = locationsOf(unit).find(({ start }) => start.line === wanted && start.column === column);
        if (found) steps.set(found.index, [...(steps.get(found.index) ?? []), breakpoint]);
      }
    }
    return steps;
  }
}

/** The client sends a file's whole list at each change, and those that it did not touch keep their counts. */
function isSame(a: Breakpoint, b: Breakpoint): boolean {
  const same = (field: "condition" | "hitCondition"): boolean => a.asked[field] === b.asked[field];
  return a.location.index === b.location.index && same("condition") && same("hitCondition");
}
