import type { ByteString } from "./bytes";

/** The mnemonic that loads a table also names it. */
export type KeyTableName = "FL" | "EL";

export interface LoadableKey {
  readonly table: KeyTableName;
  readonly code: number;
  readonly name: string;
  /** What the key sends while it is not loaded: $0000$ and its Windows virtual-key code. */
  readonly defaultBytes: ByteString;
  readonly defaultCtl: number | undefined;
}

const VIRTUAL_KEY_F1 = 0x70;

/** Shift+F1 to Shift+F12 press the twelve keys after these. */
export const UNSHIFTED_FUNCTION_KEYS = 12;

/** No documented keyboard has a function key with a higher code. */
export const HIGHEST_FUNCTION_KEY_CODE = 39;

/** Shift+F1 to Shift+F3 ask for field help, a query and program help. */
const HELP_KEY_CTLS = [-5, -6, -7];

function virtualKey(code: number): ByteString {
  return String.fromCharCode(0, 0, code);
}

/** F1 to F24, by key code. */
export const FUNCTION_KEYS: readonly LoadableKey[] = Array.from({ length: 24 }, (_, code) => ({
  table: "FL",
  code,
  name: `F${code + 1}`,
  defaultBytes: virtualKey(VIRTUAL_KEY_F1 + code),
  defaultCtl: HELP_KEY_CTLS[code - UNSHIFTED_FUNCTION_KEYS] ?? code + 1,
}));

/** By key code. The CTL values follow the manual's appendix; two of its examples swap PageUp and PageDown. */
export const EDIT_KEYS: readonly LoadableKey[] = (
  [
    ["Left", 0x25, -1004],
    ["Right", 0x27, -1005],
    ["Up", 0x26, -1011],
    ["Down", 0x28, -1012],
    ["Home", 0x24, -1010],
    ["End", 0x23, -1018],
    ["PageUp", 0x21, -1013],
    ["PageDown", 0x22, -1014],
    ["Insert", 0x2d, -1009],
    ["Delete", 0x2e, -1007],
  ] as const
).map(([name, virtual, defaultCtl], code) => ({
  table: "EL",
  code,
  name,
  defaultBytes: virtualKey(virtual),
  defaultCtl,
}));

export const LOADABLE_KEYS: readonly LoadableKey[] = [...FUNCTION_KEYS, ...EDIT_KEYS];

/** F25 to F256. A load can name them, though no keyboard has them, so until then they send nothing. */
const EXTRA_KEYS: readonly LoadableKey[] = Array.from({ length: 256 }, (_, code): LoadableKey => ({
  table: "FL",
  code,
  name: keyName("FL", code),
  defaultBytes: "",
  defaultCtl: undefined,
})).slice(FUNCTION_KEYS.length);

/** Every key that can be loaded. Those beyond the keyboard's are pressed by name. */
export const ALL_KEYS: readonly LoadableKey[] = [...LOADABLE_KEYS, ...EXTRA_KEYS];

/** Undefined for a code that no key of the keyboard has. */
export function keyAt(table: KeyTableName, code: number): LoadableKey | undefined {
  return (table === "FL" ? FUNCTION_KEYS : EDIT_KEYS)[code];
}

export function keyName(table: KeyTableName, code: number): string {
  return table === "FL" ? `F${code + 1}` : (EDIT_KEYS[code]?.name ?? `edit key ${code}`);
}

/** What to press on a keyboard with twelve function keys: `Shift+F3` for F15. */
export function keystrokeOf(key: LoadableKey): string {
  const shifted = FUNCTION_KEYS.includes(key, UNSHIFTED_FUNCTION_KEYS);
  return shifted ? `Shift+F${key.code + 1 - UNSHIFTED_FUNCTION_KEYS}` : key.name;
}

/** Takes a name or a keystroke, in any letter case and with or without blanks. */
export function keyNamed(name: string, keys = LOADABLE_KEYS): LoadableKey | undefined {
  const wanted = name.replaceAll(" ", "").toLowerCase();
  return keys.find((key) => [key.name, keystrokeOf(key)].some((one) => one.toLowerCase() === wanted));
}
