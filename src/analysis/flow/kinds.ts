import type { Step } from "../../language/link";
import type { StatementOf, TransferKind } from "../../language/statements";

export type OutputStatement = StatementOf<TransferKind>;

const OUTPUTS: ReadonlySet<Step["kind"]> = new Set<TransferKind>([
  "print",
  "input",
  "obtain",
  "accept",
  "read",
  "read-record",
  "write",
  "write-record",
]);
const TESTS: ReadonlySet<Step["kind"]> = new Set([
  "if",
  "while",
  "until",
  "next",
  "for-each",
  "on",
  "switch",
]);

/** A step that sends to a channel or waits on one. */
export function isOutput(step: Step): step is Extract<Step, { kind: TransferKind }> {
  return OUTPUTS.has(step.kind);
}

/** A step whose operands decide which way it goes. */
export function isTest({ kind }: Step): boolean {
  return TESTS.has(kind);
}
