import { ESC, type ByteString } from "../../language/bytes";
import { ALL_KEYS, keyNamed, type LoadableKey } from "../../language/keys";

/** A key that no load can change. */
export interface FixedKey {
  readonly name: string;
  readonly defaultBytes: ByteString;
  readonly defaultCtl?: number;
}

export type Keystroke = LoadableKey | FixedKey;

export const FIXED_KEYS: readonly FixedKey[] = [
  { name: "Enter", defaultBytes: "\r", defaultCtl: 0 },
  { name: "Escape", defaultBytes: ESC, defaultCtl: 4 },
  { name: "Backspace", defaultBytes: "\b", defaultCtl: -1003 },
  { name: "Tab", defaultBytes: "\t", defaultCtl: -1015 },
  { name: "Shift+Tab", defaultBytes: "\0\0\t", defaultCtl: -1016 },
  { name: "Space", defaultBytes: " " },
  ...Array.from({ length: 26 }, (_, index) => ({
    name: `Ctrl+${String.fromCharCode(0x41 + index)}`,
    defaultBytes: String.fromCharCode(1 + index),
  })),
];

const OTHER_NAMES = new Map([
  ["esc", "escape"],
  ["return", "enter"],
]);

/** In any letter case, with or without blanks. */
export function keystrokeNamed(name: string): Keystroke | undefined {
  const given = name.replaceAll(" ", "").toLowerCase();
  const wanted = OTHER_NAMES.get(given) ?? given;
  return keyNamed(name, ALL_KEYS) ?? FIXED_KEYS.find((key) => key.name.toLowerCase() === wanted);
}

export function isLoadable(key: Keystroke | undefined): key is LoadableKey {
  return key !== undefined && "table" in key;
}
