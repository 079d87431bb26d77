import * as v from "valibot";

/** A statement that loaded or read a key. */
export interface SourceLink {
  /** `entry.pxprg:12`, or `the prompt`. */
  readonly label: string;
  readonly statement: string | undefined;
  /** Undefined for what was typed into the emulator. */
  readonly target: { readonly file: string; readonly line: number } | undefined;
}

export interface KeyState {
  /** `F15`. */
  readonly name: string;
  /** `Shift+F3`; undefined for a code that no key has. */
  readonly keystroke: string | undefined;
  readonly group: "function" | "shifted" | "edit" | "other";
  /** What it sends, as PxPlus source. */
  readonly value: string;
  readonly loaded: boolean;
  readonly loadedAt: SourceLink | undefined;
  readonly ctl: number | undefined;
}

export interface TraceRow {
  readonly id: number;
  readonly key: string;
  readonly value: string;
  readonly loaded: boolean;
  readonly ctl: number | undefined;
  readonly state: "waiting" | "read" | "discarded" | "prompt";
  readonly readAt: SourceLink | undefined;
}

export interface KeysState {
  /** With no emulator open, the keys are the defaults. */
  readonly open: boolean;
  readonly keys: readonly KeyState[];
  /** `hex` has the first bytes only. */
  readonly buffer: { readonly length: number; readonly hex: readonly string[]; readonly text: string };
  /** What an unfinished load waits for. */
  readonly unfinished: string | undefined;
  /** Newest first. */
  readonly trace: readonly TraceRow[];
}

export type ToKeysPage = { readonly type: "state"; readonly state: KeysState };

export const FROM_KEYS_PAGE = v.variant("type", [
  v.object({ type: v.literal("ready") }),
  v.object({ type: v.literal("open") }),
  v.object({ type: v.literal("clear-buffer") }),
  v.object({ type: v.literal("press"), keystroke: v.string() }),
  v.object({
    type: v.literal("reveal"),
    file: v.string(),
    line: v.pipe(v.number(), v.integer(), v.minValue(1)),
  }),
]);

export type FromKeysPage = v.InferOutput<typeof FROM_KEYS_PAGE>;
