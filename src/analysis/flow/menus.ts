import { literalEntryPoint } from "../../language/entry-point";
import type { Statement } from "../../language/statements";
import { BOUNDS } from "../bounds";

/**
 * Whether a program with these calls is a menu. Nearly every program leads back to one, so following a called menu's
 * RUNs would analyse the whole application once for each of its programs.
 */
export function isMenu(calls: readonly Statement[]): boolean {
  const names = calls.flatMap(
    (call) => (call.kind === "run" && literalEntryPoint(call.program)?.program) || [],
  );
  return new Set(names).size > BOUNDS.menuRuns.value;
}
