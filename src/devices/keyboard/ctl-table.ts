import { ESC, type ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { LOADABLE_KEYS } from "../../language/keys";
import { LIMITS, limitMessage } from "../../language/limits";
import { LONGEST_VALUE } from "../../language/operations";
import { FIXED_KEYS } from "./keystroke";

/** DEFCTL WINDOW holds in the current window; WINDOW+ also in those that are opened over it. */
export type CtlScope = "window" | "window+";

/** A sequence of bytes, or a rejected CTL value that has an alternate. */
type Trigger = ByteString | number;

const DEFAULTS: readonly (readonly [ByteString, number])[] = [
  ...[...FIXED_KEYS, ...LOADABLE_KEYS].flatMap(({ defaultBytes, defaultCtl }) =>
    defaultCtl === undefined ? [] : [[defaultBytes, defaultCtl] as const],
  ),
  // Character terminals send these for Enter and Backspace.
  ["\n", 0],
  ["\x7f", -1003],
  // The manual's listing of CTL(READ) shows a third sequence for 4.
  ["\0\xff\x82", 4],
];

/** From -1 to -999: values for which an INPUT calls a program. */
export function isHotKey(ctl: number): boolean {
  return ctl < 0 && ctl > -1000;
}

export interface CtlMatch {
  readonly sequence: ByteString;
  readonly ctl: number;
}

/** What DEFCTL defines. */
export class CtlTable {
  private global = new Map<Trigger, number>(DEFAULTS);
  private local = new Map<number, Map<Trigger, { ctl: number; cascades: boolean }>>();
  private cached: { windows: string; table: Map<Trigger, number>; prefixes: Set<ByteString> } | undefined;

  /** `windows` gives the open windows' numbers from the bottom up. */
  constructor(private readonly windows: () => readonly number[]) {}

  /** An undefined value deletes the definition. */
  define(sequence: ByteString, ctl: number | undefined, scope?: CtlScope): void {
    if (sequence.length < 1 || sequence.length > LONGEST_VALUE) {
      throw new PxError(46, `DEFCTL takes a sequence of 1 to ${LONGEST_VALUE} bytes`);
    }
    this.set(sequence, ctl, scope);
  }

  defineAlternate(ctl: number, alternate: number | undefined, scope?: CtlScope): void {
    this.set(ctl, alternate, scope);
  }

  valueOf(sequence: ByteString): number | undefined {
    return this.inForce().table.get(sequence);
  }

  alternateOf(ctl: number): number | undefined {
    return this.inForce().table.get(ctl);
  }

  sequencesOf(ctl: number): ByteString[] {
    return [...this.inForce().table].flatMap(([trigger, value]) =>
      typeof trigger === "string" && value === ctl ? [trigger] : [],
    );
  }

  /** The longest sequence at the start of the input, and whether more input could make a longer one. */
  match(peek: (count: number) => ByteString): { found: CtlMatch | undefined; open: boolean } {
    const { table, prefixes } = this.inForce();
    let found: CtlMatch | undefined;
    for (let length = 1; ; length++) {
      const sequence = peek(length);
      // Escape must not wait to see whether it starts a sequence.
      if (sequence.length < length) return { found, open: sequence !== ESC || !found };
      const ctl = table.get(sequence);
      if (ctl !== undefined) found = { sequence, ctl };
      if (!prefixes.has(sequence)) return { found, open: false };
    }
  }

  /** Call it when windows have closed, because their numbers will be used again. */
  forgetClosedWindows(): void {
    const open = this.windows();
    for (const id of this.local.keys()) if (!open.includes(id)) this.local.delete(id);
    this.cached = undefined;
  }

  reset(): void {
    this.global = new Map(DEFAULTS);
    this.local.clear();
    this.cached = undefined;
  }

  private set(trigger: Trigger, ctl: number | undefined, scope: CtlScope | undefined): void {
    const id = this.windows().at(-1) ?? 0;
    if (scope && !this.local.has(id)) this.local.set(id, new Map());
    const local = scope && this.local.get(id);
    const table = local ?? this.global;
    this.cached = undefined;
    if (ctl === undefined) table.delete(trigger);
    else if (table.size >= LIMITS.ctlDefinitions.value && !table.has(trigger)) {
      throw new PxError(41, limitMessage("ctlDefinitions"));
    } else if (local) local.set(trigger, { ctl, cascades: scope === "window+" });
    else this.global.set(trigger, ctl);
  }

  private inForce(): NonNullable<CtlTable["cached"]> {
    const ids = this.local.size > 0 ? this.windows() : [];
    const windows = ids.join();
    if (this.cached?.windows === windows) return this.cached;

    const table = new Map(this.global);
    for (const id of ids) {
      for (const [trigger, { ctl, cascades }] of this.local.get(id) ?? []) {
        if (cascades || id === ids.at(-1)) table.set(trigger, ctl);
      }
    }
    const prefixes = new Set<ByteString>();
    for (const trigger of table.keys()) {
      if (typeof trigger !== "string") continue;
      for (let length = 1; length < trigger.length; length++) prefixes.add(trigger.slice(0, length));
    }
    return (this.cached = { windows, table, prefixes });
  }
}
