import { fromHex, type ByteString } from "../../language/bytes";
import { encodeText, type Encoding } from "../../language/encoding";
import { abridged } from "../../language/wording";
import type { Keyboard } from "./keyboard";
import { keystrokeNamed, type Keystroke } from "./keystroke";

/** A named key, or the bytes of one that has no name. */
export type ScriptedKey = Keystroke | ByteString;

export const KEY_SCRIPT_HELP = `Keys: characters stand for themselves, and these are written in angle brackets:
  <F1> to <F256>, <Shift+F1> to <Shift+F12>
  <Left> <Right> <Up> <Down> <Home> <End> <PageUp> <PageDown> <Insert> <Delete>
  <Enter> <Escape> <Backspace> <Tab> <Shift+Tab> <Space> <Ctrl+A> to <Ctrl+Z>
  <lt> for "<", and <$1B38$> for any bytes`;

/** Its message is a clause that names the mistake. */
export class KeyScriptError extends Error {}

function keyNamed(name: string): ScriptedKey {
  if (name.toLowerCase() === "lt") return "<";
  const digits = /^\$((?:[\da-f]{2})+)\$$/i.exec(name)?.[1];
  const key = digits === undefined ? keystrokeNamed(name) : fromHex(digits);
  if (key !== undefined) return key;
  const shown = `<${abridged(name, 30)}>`;
  if (name.startsWith("$"))
    throw new KeyScriptError(`${shown} is not pairs of hex digits between dollar signs, as <$1B38$> is.`);
  throw new KeyScriptError(`there is no key ${shown}. Write <lt> for a "<"; pxm run --help lists the keys.`);
}

function keyOfCharacter(character: string, codePage: Encoding): ScriptedKey {
  if (character === "<") throw new KeyScriptError('a "<" has no ">". Write <lt> for the character itself.');
  const bytes = encodeText(character, codePage);
  if (bytes === null) throw new KeyScriptError(`the code page ${codePage} has no "${character}".`);
  return bytes;
}

/** Reads `ab<Left><F3>`. A line break is Enter. */
export function parseKeyScript(script: string, codePage: Encoding): ScriptedKey[] {
  return Array.from(script.replace(/\r?\n/g, "<Enter>").matchAll(/<([^<>]*)>|[^]/gu), ([character, name]) =>
    name === undefined ? keyOfCharacter(character, codePage) : keyNamed(name),
  );
}

/** Returns false when the input buffer is full. */
export function pressScripted(keyboard: Keyboard, key: ScriptedKey): boolean {
  return typeof key === "string" ? keyboard.type(key) : keyboard.press(key);
}
