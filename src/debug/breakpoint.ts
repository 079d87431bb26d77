import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Expression } from "../language/ast";
import type { Code, Instruction } from "../runtime/engine/code";
import { compareNums } from "../runtime/values/arithmetic";
import type { Value } from "../runtime/values/value";
import { compileValue, parsePure } from "./evaluate";
import { Refusal } from "./host";
import type { Location } from "./locations";
import { spell } from "./spelling";

const HIT_TESTS: Readonly<Record<string, (hits: number, count: number) => boolean>> = {
  "=": (hits, count) => hits === count,
  ">": (hits, count) => hits > count,
  ">=": (hits, count) => hits >= count,
  "<": (hits, count) => hits < count,
  "<=": (hits, count) => hits <= count,
  "%": (hits, count) => hits % count === 0,
};

/** An expression that is compiled once for each set of variables that it meets. */
class Watch {
  private readonly expression: Expression;
  private readonly compiled = new WeakMap<Code, () => Value>();

  constructor(text: string, encoding: string) {
    this.expression = parsePure(text, encoding);
  }

  valueAt(at: Instruction): Value {
    let evaluate = this.compiled.get(at.code);
    if (!evaluate) this.compiled.set(at.code, (evaluate = compileValue(this.expression, at)));
    return evaluate();
  }
}

/** One breakpoint on a statement. The constructor refuses a condition, a hit count or a message that is wrong. */
export class Breakpoint {
  /** The times that it was reached with its condition true. */
  hits = 0;
  private readonly condition: Watch | undefined;
  private readonly isDue: (hits: number) => boolean;
  private readonly message: readonly (string | Watch)[] | undefined;

  constructor(
    readonly id: number,
    readonly location: Location,
    readonly asked: DebugProtocol.SourceBreakpoint,
    encoding: string,
  ) {
    const { condition, hitCondition, logMessage } = asked;
    this.condition = condition?.trim() ? new Watch(condition, encoding) : undefined;
    this.isDue = hitCondition?.trim() ? hitTestOf(hitCondition) : () => true;
    // One pair of braces may stand inside, for `{A${ALL}}` and `{A{I}}`.
    const parts = logMessage ? logMessage.split(/\{((?:[^{}]|\{[^{}]*\})+)\}/) : undefined;
    this.message = parts?.map((part, index) => (index % 2 === 0 ? part : new Watch(part, encoding)));
  }

  /** True if the run is to stop. A condition that fails stops it, so that the mistake is seen. */
  reach(at: Instruction, log: (line: string) => void): boolean {
    try {
      if (this.condition && !isTrue(this.condition.valueAt(at))) return false;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      log(`The breakpoint's condition ${this.asked.condition} failed. ${error.message}`);
      return true;
    }
    if (!this.isDue(++this.hits)) return false;
    if (!this.message) return true;
    log(this.message.map((part) => (typeof part === "string" ? part : shown(part, at))).join(""));
    return false;
  }
}

function hitTestOf(text: string): (hits: number) => boolean {
  const [, operator = "=", digits] = /^(?:([<>]=?|%)|==?)?\s*(\d+)$/.exec(text.trim()) ?? [];
  const test = HIT_TESTS[operator];
  if (!test || digits === undefined || (operator === "%" && Number(digits) === 0)) {
    throw new Refusal(`"${text}" is not a hit count. Write 5, >=5, <5, or %5 for every fifth.`);
  }
  return (hits) => test(hits, Number(digits));
}

function isTrue(value: Value): boolean {
  return typeof value === "string" ? value !== "" : compareNums(value, 0) !== 0;
}

function shown(watch: Watch, at: Instruction): string {
  try {
    return spell(watch.valueAt(at));
  } catch (error) {
    if (error instanceof Refusal) return `<${error.message}>`;
    throw error;
  }
}
