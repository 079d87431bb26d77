import type { ByteString } from "../../language/bytes";
import type { Value } from "../values/value";
import type { Binding, Operand } from "./operand";

export interface FieldName {
  /** In full: `R.ID$`, `R::SALES`. */
  readonly name: string;
  readonly isArray: boolean;
}

/** What DIM makes of a string variable that it gives fields. */
export abstract class Template implements Binding<Value> {
  /** In compiled form for an IOLIST, and as written for any other. */
  abstract readonly definition: ByteString;
  abstract readonly fields: readonly FieldName[];
  private undos: (() => void)[] = [];

  /** Empties the fields. */
  abstract reset(): void;

  attach(owner: Operand<Value>): void {
    this.bind(owner, this);
  }

  /** The string and its fields are plain variables again. */
  detach(): void {
    while (this.undos.length > 0) this.undos.pop()?.();
  }

  protected bind(slot: Operand<Value>, binding: Binding<Value>): void {
    const earlier = slot.binding;
    slot.bind(binding);
    this.onDetach(() => slot.bind(earlier));
  }

  protected onDetach(undo: () => void): void {
    this.undos.push(undo);
  }
}

export function templateOf({ binding }: Operand<Value>): Template | undefined {
  return binding instanceof Template ? binding : undefined;
}

/** A composite string: the fields are real variables, and the string is made of them when it is read. */
export class CompositeTemplate extends Template {
  constructor(
    readonly definition: ByteString,
    readonly fields: readonly FieldName[],
    readonly read: () => ByteString,
    readonly write: (record: Value) => void,
  ) {
    super();
  }

  reset(): void {
    this.write("");
  }
}
