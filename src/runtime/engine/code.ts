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
    readonly index: number,
    run?: Run,
  ) {
    this.run = run ?? (() => (this.run = code.runtime.compile(this))());
  }

  get place(): Place {
    return (this.knownPlace ??= this.code.unit.placeOf(this.index));
  }

  /** What ERS and TCB give: an unnumbered line counts by its place in the file. */
  get lineNumber(): number {
    return this.place.lineNumber ?? this.place.line;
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
    readonly unit: Unit,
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

  codeOf(unit: Unit): Code {
    let code = this.codes.get(unit);
    if (!code) this.codes.set(unit, (code = new Code(this.runtime, unit, this)));
    return code;
  }
}
