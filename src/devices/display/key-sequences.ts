/* What the keys of xterm, the VT220, rxvt, PuTTY and the Linux console send. Node on Windows imitates the last. */
import { keystrokeNamed, type Keystroke } from "../keyboard/keystroke";

function names(table: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(Object.entries(table));
}

/** `ESC [ A` and `ESC O P`. */
const BY_LETTER = names({
  ...{ A: "Up", B: "Down", C: "Right", D: "Left", H: "Home", F: "End" },
  ...{ P: "F1", Q: "F2", R: "F3", S: "F4", Z: "Shift+Tab" },
});

/** `ESC [ 15 ~`. */
const BY_NUMBER = names({
  ...{ 1: "Home", 2: "Insert", 3: "Delete", 4: "End", 5: "PageUp", 6: "PageDown", 7: "Home", 8: "End" },
  ...{ 11: "F1", 12: "F2", 13: "F3", 14: "F4", 15: "F5", 17: "F6", 18: "F7", 19: "F8", 20: "F9", 21: "F10" },
  ...{ 23: "F11", 24: "F12", 25: "F13", 26: "F14", 28: "F15", 29: "F16" },
  ...{ 31: "F17", 32: "F18", 33: "F19", 34: "F20" },
});

/** Those that fit neither form, without their ESC. */
const IRREGULAR = names({
  // The Linux console
  ...{ "[[A": "F1", "[[B": "F2", "[[C": "F3", "[[D": "F4", "[[E": "F5" },
  // rxvt, with Shift
  ...{ "[a": "Up", "[b": "Down", "[c": "Right", "[d": "Left" },
  // PuTTY's VT100+ keyboard, and the keypad's Enter
  ...{ OT: "F5", OU: "F6", OV: "F7", OW: "F8", OX: "F9", OY: "F10", OZ: "F11", "O[": "F12", OM: "Enter" },
});

const PLAIN = "1";
const SHIFT = "2";

/** Two terminals break the rule that a character from `@` on ends a sequence: `ESC [ [ A` and `ESC [ 2 $`. */
export function isComplete(sequence: string): boolean {
  return /^.(?:\[\[.|\[\d+\$|\[[ -?]*[@-Z\\-~]|\[[ -?]+\[|O[ -?]*[@-~])$/.test(sequence);
}

/** Undefined for a report, a paste bracket, or a key with Ctrl or Alt: the emulated keyboard has none of these. */
export function keyOf(sequence: string): Keystroke | undefined {
  const irregular = IRREGULAR.get(sequence.slice(1));
  if (irregular !== undefined) return keystrokeNamed(irregular);
  const [, first = "", second, final = ""] = /^..(\d*)(?:;(\d+))?([A-Z~$])$/.exec(sequence) ?? [];
  const isNumbered = final === "~" || final === "$";
  const name = isNumbered ? BY_NUMBER.get(first) : BY_LETTER.get(final);
  // Some terminals send Shift+F1 as `ESC O 2 P`, and rxvt ends a key with Shift in `$`.
  const modifiers = final === "$" ? SHIFT : (second ?? (isNumbered || first === "" ? PLAIN : first));
  if (name === undefined) return undefined;
  if (modifiers === SHIFT) return keystrokeNamed(`Shift+${name}`) ?? keystrokeNamed(name);
  return modifiers === PLAIN ? keystrokeNamed(name) : undefined;
}
