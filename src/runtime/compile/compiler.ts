import type { Expression } from "../../language/ast";
import { UnsupportedError } from "../../language/errors";
import type { Step } from "../../language/link";
import type { Span } from "../../language/span";
import type { Code, Instruction } from "../engine/code";
import type { Site } from "../engine/errors";
import type { Journal } from "../engine/journal";
import { computed, read, type Operand } from "../engine/operand";
import type { Runtime } from "../engine/runtime";
import type { Variables } from "../engine/variables";
import type { Value } from "../values/value";

/** A statement with more slow operations than this must be able to end a slice between them. */
const MOST_SLOW_OPERATIONS = 8;

/** The state of compiling one statement. */
export class Compiler {
  readonly runtime: Runtime;
  readonly code: Code;
  readonly variables: Variables;
  /** Whether the statement keeps a journal. */
  journaled = false;
  /** Whether it turned out to need `thorough`. */
  pausesInExpressions = false;
  /** Whether it has an option such as ERR= or DOM=. */
  hasErrorBranch = false;
  /** Each must hold when the statement starts, or it is compiled again. */
  readonly assumptions: (() => boolean)[] = [];
  /** In a LET that works element by element: what each array or range stands for in the current pass. */
  readonly currentElements = new Map<Expression, Operand<Value>>();
  private slowOperations = 0;
  private reading: Site;

  constructor(
    readonly instruction: Instruction,
    /** Journals every operand, so that the statement can pause anywhere. Most do without, and are faster. */
    readonly thorough: boolean,
    /** It compiles something that has no journal. */
    readonly isAside = false,
  ) {
    this.code = instruction.code;
    this.runtime = this.code.runtime;
    this.variables = this.code.scope.variables;
    this.reading = { unit: this.code.unit, index: instruction.index };
  }

  get step(): Step {
    return this.code.unit.linked.steps[this.instruction.index] as Step;
  }

  get next(): Instruction {
    return this.code.at(this.instruction.index + 1);
  }

  /** A part of the statement that runs only once, however often the statement pauses. */
  once<T>(part: () => T): () => T {
    const { runtime } = this;
    this.journaled = true;
    return () => runtime.level.journal.once(part);
  }

  /** A loop over an array, in which the statement can pause. */
  repeater(): Journal["repeat"] {
    const { runtime } = this;
    this.journaled = true;
    return (count, pass) => runtime.level.journal.repeat(count, pass);
  }

  /** `once`, in a statement that only its expressions can pause. */
  part<T>(part: () => T): () => T {
    return this.thorough ? this.once(part) : part;
  }

  /** `part`, for an operand. */
  operand<T>(operand: Operand<T>): Operand<T> {
    return this.thorough ? computed(this.once(() => read(operand))) : operand;
  }

  /** Compiles something that runs outside the statement's journal, and so must not pause. */
  aside<T>(compile: (aside: Compiler) => T): T {
    const aside = new Compiler(this.instruction, false, true);
    const result = aside.borrow(this.reading, () => compile(aside));
    if (aside.journaled) {
      throw new UnsupportedError(
        "EVN, EVS, or a global or multi-line function, in an IOLIST that is chosen as the program runs",
      );
    }
    return result;
  }

  /** The present value of an operand, for a statement that is compiled for just that value. */
  assume<T>(compile: (aside: Compiler) => Operand<T>): T {
    const operand = this.aside(compile);
    const value = read(operand);
    this.assumptions.push(() => read(operand) === value);
    return value;
  }

  noteSlowOperation(): void {
    if (++this.slowOperations > MOST_SLOW_OPERATIONS) this.pausesInExpressions = true;
  }

  /** Where to blame a fault in this part of the text that is being compiled. */
  site(span: Span): Site {
    return this.reading.span ? this.reading : { ...this.reading, span };
  }

  /** Compiles text from elsewhere, such as an IOLIST, into this statement. A site with a span takes all blame. */
  borrow<T>(site: Site, compile: () => T): T {
    const own = this.reading;
    this.reading = site;
    try {
      return compile();
    } finally {
      this.reading = own;
    }
  }
}

/** Runs actions in order. Each is finished before the next can pause the statement. */
export function inOrder(compiler: Compiler, actions: readonly (() => void)[]): () => void {
  const [only] = actions;
  if (only && actions.length === 1) return compiler.part(only);
  const parts = actions.map((action) => compiler.part(action));
  return () => {
    for (const part of parts) part();
  };
}
