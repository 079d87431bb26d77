/** What a variable that is part of a template does in place of holding its own value. */
export interface Binding<T> {
  read?(this: void): T;
  write?(this: void, value: T): void;
  /** CLEAR of this variable alone. */
  reset(): void;
}

/**
 * A compiled expression. Constants and plain variables need no closure: a variable's storage is itself an operand,
 * which saves a call for most leaves of a tree.
 */
export class Operand<T> {
  // Declared, not defined: a field that starts as undefined is one that the engine can neither fold nor unbox.
  declare compute: (() => T) | undefined;
  declare binding: Binding<T> | undefined;
  /** A native number has a field of its own, so that storing one allocates nothing. NaN for any other value. */
  declare private native: number;
  declare private other: T;

  constructor(value: T, compute?: () => T) {
    this.compute = compute;
    this.binding = undefined;
    this.native = NaN;
    this.other = value;
    this.value = value;
  }

  bind(binding: Binding<T> | undefined): void {
    this.binding = binding;
    this.compute = binding?.read;
  }

  get value(): T {
    return Number.isNaN(this.native) ? this.other : (this.native as T);
  }

  set value(value: T) {
    if (typeof value === "number") this.native = value;
    else {
      this.native = NaN;
      this.other = value;
    }
  }
}

export function computed<T>(compute: () => T): Operand<T> {
  return new Operand(undefined as T, compute);
}

export function read<T>(operand: Operand<T>): T {
  return operand.compute === undefined ? operand.value : operand.compute();
}
