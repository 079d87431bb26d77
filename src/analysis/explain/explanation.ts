import type { FieldRole, Load, LoadStatus } from "../../stream/events";
import type { CallSite, Cell, Location } from "../sequence";

/** A load in words. It is plain data, so that it can be sent to a webview. */
export interface Explanation {
  readonly kind: Load["kind"];
  readonly status: LoadStatus;
  /** `'FL' "2": Load one key`. */
  readonly title: string;
  /** `line 3, I=4` or `byte 120`. */
  readonly place: string;
  /** The statement that begins it, unless that is in no file. */
  readonly statement: Location | undefined;
  /** The calls that lead to it, outermost first. */
  readonly calls: readonly { readonly name: string; readonly site: CallSite }[];
  /** Why this is not simply what the statement sends whenever it runs. */
  readonly caveat: Note | undefined;
  /** It fails, or leaves its channel waiting. */
  readonly broken: boolean;
  /** `F3 will send $88$`. */
  readonly sentence: string;
  readonly rows: readonly Row[];
  readonly notes: readonly Note[];
  /** A VFU load's page, when its length is known. */
  readonly form: readonly FormLine[] | undefined;
}

/** The load's own fields, and what follows it or should have. */
export type RowRole = FieldRole | "line-feed" | "left-over" | "text" | "not-sent" | "missing";

export interface Row {
  readonly role: RowRole;
  readonly label: string;
  /** From the load's first byte; null after a text of unknown length. */
  readonly offset: number | null;
  readonly cells: readonly Cell[];
  /** As source: `"2"`, `$88$`, `T$`. */
  readonly value: string;
  readonly meaning: string;
  readonly faulty: boolean;
}

export interface Note {
  /** `assumed`: no manual says so. `inferred`: the source does not show it. `observed`: one run did. */
  readonly kind: "error" | "warning" | "assumed" | "inferred" | "observed" | "note";
  readonly text: string;
}

export interface FormLine {
  readonly cell: Cell;
  /** 0 for a line with no channel; null for a byte that is unknown or not a digit. */
  readonly channel: number | null;
  readonly meaning: string;
  readonly faulty: boolean;
}
