/**
 * A compiled expression. Constants and plain variables need no closure: a variable's storage is itself an operand,
 * which saves a call for most leaves of a tree.
 */
export class Operand<T> {
  constructor(
    public value: T,
    readonly compute?: () => T,
  ) {}
}

export function computed<T>(compute: () => T): Operand<T> {
  return new Operand(undefined as T, compute);
}

export function read<T>(operand: Operand<T>): T {
  return operand.compute === undefined ? operand.value : operand.compute();
}
