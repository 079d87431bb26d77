import type { PxError } from "../../language/errors";
import type { Place } from "../status";
import type { Runtime } from "./runtime";
import type { Unit } from "./unit";
import type { Variables } from "./variables";

/** Does something, and gives the instruction to run next. */
export type Run = () => Instruction;

/** One statement. It compiles itself when it first runs, so a program starts at once, whatever its size. */
export class Instruction {
  run: Run;
  /** Where the statement's own options, such as ERR=, send an error. */
  trap: ((error: PxError) => Run | undefined) | undefined;
  /** Whether the statement, or a function in it, has an ERR=. */
  catches = false;
  private knownPlace: Place | undefined;

  constructor(
    readonly code: Code,
    /** Of its step. It changes only when EXECUTE changes the program. */
    public index: number,
    run?: Run,
  ) {
    this.run = run ?? this.uncompiled();
  }

  /** It now stands for another step, or with `same`, only leads to the instruction of that step. */
  moveTo(index: number, same?: Instruction): void {
    this.index = index;
    this.run = same ? () => same : this.uncompiled();
    this.trap = this.knownPlace = undefined;
    this.catches = false;
  }

  get place(): Place {
    return (this.knownPlace ??= this.code.unit.placeOf(this.index));
  }

  /** What ERS and TCB give: an unnumbered line counts by its place in the file. */
  get lineNumber(): number {
    return this.place.lineNumber ?? this.place.line;
  }

  private uncompiled(): Run {
    return () => (this.run = this.code.runtime.compile(this))();
  }
}

/** The next value for READ DATA. */
interface DataPointer {
  readonly step: number;
  readonly item: number;
}

export const FIRST_DATA: DataPointer = { step: 0, item: 0 };

/** A unit's instructions, bound to one set of variables. */
export class Code {
  data = FIRST_DATA;
  private readonly instructions = new Map<number, Instruction>();

  constructor(
    readonly runtime: Runtime,
    public unit: Unit,
    readonly scope: Scope,
    /** For direct statements: the program whose lines and functions they can use. */
    readonly outer?: Code,
  ) {}

  /** One past the last step is the end of the text. */
  at(index: number): Instruction {
    let instruction = this.instructions.get(index);
    if (!instruction) this.instructions.set(index, (instruction = new Instruction(this, index)));
    return instruction;
  }

  /** `moved` gives a step's new index unless the step is gone, and `target` where a jump to it leads. */
  replaceUnit(
    unit: Unit,
    steps: { moved(index: number): number | undefined; target(index: number): number },
  ): void {
    const old = [...this.instructions];
    this.instructions.clear();
    this.scope.rename(this, unit);
    this.unit = unit;
    for (const [index, instruction] of old) {
      const moved = steps.moved(index);
      if (moved === undefined) continue;
      instruction.moveTo(moved);
      this.instructions.set(moved, instruction);
    }
    for (const [index, instruction] of old) {
      if (steps.moved(index) === undefined)
        instruction.moveTo(steps.target(index), this.at(steps.target(index)));
    }
  }
}

/** Variables, with the code compiled for them. Each depth of CALL has one, which later calls use again. */
export class Scope {
  private readonly codes = new WeakMap<Unit, Code>();
  private deeper: Scope | undefined;

  constructor(
    private readonly runtime: Runtime,
    readonly variables: Variables,
  ) {}

  /** The scope of a program that this one CALLs. */
  get inner(): Scope {
    return (this.deeper ??= this.runtime.createScope());
  }

  /** Files the code under the unit that it is about to have. */
  rename(code: Code, unit: Unit): void {
    this.codes.delete(code.unit);
    this.codes.set(unit, code);
  }

  codeOf(unit: Unit): Code {
    let code = this.codes.get(unit);
    if (!code) this.codes.set(unit, (code = new Code(this.runtime, unit, this)));
    return code;
  }
}
