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
  /** `Shift+F3`. */
  readonly keystroke: string;
  /** `other` is for F25 and above. */
  readonly group: "function" | "shifted" | "edit" | "other";
  /** What it sends, as PxPlus source. */
  readonly value: string;
  readonly loaded: boolean;
  readonly loadedAt: SourceLink | undefined;
  /** The id of the load that gave it its value. */
  readonly load: number | undefined;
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

export interface LoadRow {
  readonly id: number;
  /** `F3 → $88$`. */
  readonly brief: string;
  /** It failed, or is unfinished. */
  readonly faulty: boolean;
  readonly sentAt: SourceLink | undefined;
  /** The innermost calls that led there, the nearest first. */
  readonly calls: readonly SourceLink[];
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
  /** Newest first. */
  readonly loads: readonly LoadRow[];
  /** How many were sent before those. */
  readonly earlierLoads: number;
}

export type ToKeysPage = { readonly type: "state"; readonly state: KeysState };

export const FROM_KEYS_PAGE = v.variant("type", [
  v.object({ type: v.literal("ready") }),
  v.object({ type: v.literal("open") }),
  v.object({ type: v.literal("clear-buffer") }),
  v.object({ type: v.literal("decode"), load: v.number() }),
  v.object({ type: v.literal("press"), keystroke: v.string() }),
  v.object({
    type: v.literal("reveal"),
    file: v.string(),
    line: v.pipe(v.number(), v.integer(), v.minValue(1)),
  }),
]);

export type FromKeysPage = v.InferOutput<typeof FROM_KEYS_PAGE>;
