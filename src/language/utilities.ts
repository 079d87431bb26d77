import type { ByteString } from "./bytes";

/** `*TTY` closes a terminal driver. It only loads the site's CTL definitions, so it expects nothing of the keys. */
export function isDriverEnding(programName: ByteString): boolean {
  return /^\s*\*TTY\s*$/i.test(programName);
}

/** `*CONTROL` calls the program of the hot key whose value is in CTL. */
export function isHotKeyHandler(programName: ByteString): boolean {
  return /^\s*\*CONTROL\s*$/i.test(programName);
}

/** One of PxPlus's own programs, which expect that no key is loaded. */
export function isUtility(programName: ByteString): boolean {
  return /^\s*(\[\w+\])?\*/.test(programName) && !isDriverEnding(programName);
}
