import { sequenceOfSent } from "../analysis/sent";
import type { KeyTableName } from "../language/keys";
import { limitMessage } from "../language/limits";
import { counted } from "../language/wording";
import type { LoadLog } from "../runtime/load-log";
import type { Status } from "../runtime/status";
import { sequenceJson } from "./decode-report";

export interface Message {
  readonly message: string;
  readonly file: string;
  readonly line: number;
}

/** The output of `pxm run --json`, but for its sequences. */
export interface RunResult {
  readonly status: "ended" | "waiting" | "error" | "limit";
  /** `number` is null for what is no PxPlus error: a limit, or something that is not emulated. */
  readonly error: (Message & { readonly number: number | null; readonly column: number }) | null;
  readonly screen: readonly string[];
  readonly inputBuffer: string;
  readonly keys: Readonly<Record<KeyTableName, readonly { code: number; data: string }[]>>;
  readonly pages: readonly (readonly string[])[];
  readonly warnings: readonly Message[];
}

export type Ending = Extract<Status, { kind: "ended" | "stopped" | "waiting" }>;

export function outcomeOf(ending: Ending): Pick<RunResult, "status" | "error"> {
  if (ending.kind !== "stopped") return { status: ending.kind, error: null };
  if (ending.reason === "escape" || ending.reason === "interrupt") return { status: "ended", error: null };
  const { number = null, message, place, reason } = ending;
  const error = { number, line: place.line, column: place.column, file: place.file, message };
  return { status: reason === "limit" ? "limit" : "error", error };
}

/** The loads that a run sent, as `pxm decode --json` gives those of a source. */
export function sequencesJson(loads: LoadLog): { sequences: object[]; remarks: string[] } {
  const left = `${limitMessage("sentLoads")}, so ${counted(loads.forgotten, "earlier load")} went unlisted.`;
  return {
    sequences: loads.all.map((sent) => ({
      ...sequenceJson(sequenceOfSent(sent)),
      file: sent.statements[0]?.file ?? null,
    })),
    remarks: loads.forgotten > 0 ? [left] : [],
  };
}
