import { STREAM_MNEMONICS } from "./channel";
import { SUPPORTED_DEFINITIONS } from "./definitions";
import { PRINTER_ACTIONS } from "./printer/printer-mnemonics";
import { TERMINAL_ACTIONS } from "./terminal/terminal-mnemonics";

const ON_BOTH = [...STREAM_MNEMONICS, ...SUPPORTED_DEFINITIONS, "EL"];

/** The names that each emulated device takes, for the reference page. */
export const TERMINAL_MNEMONICS: readonly string[] = [...ON_BOTH, "FL", ...TERMINAL_ACTIONS.keys()];
export const PRINTER_MNEMONICS: readonly string[] = [...ON_BOTH, "SL", ...PRINTER_ACTIONS.keys()];
