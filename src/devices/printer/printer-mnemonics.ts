import { ESC, type ByteString } from "../../language/bytes";
import { COLOUR_NAMES } from "../../language/mnemonics";
import { alreadySo, pushSaved, withAliases, type Action } from "../actions";
import type { Printer, PrintStyle } from "./printer";

const prints =
  (bytes: ByteString): Action<Printer> =>
  (printer) =>
    printer.print(bytes);

const styles =
  (change: Partial<PrintStyle>): Action<Printer> =>
  (printer) =>
    (printer.style = { ...printer.style, ...change });

/** The text still prints, in its proper columns and lines, so a warning serves better than a stop. */
function lacking(what: string, names: readonly string[]): Record<string, Action<Printer>> {
  const warn: Action<Printer> = (printer, { mnemonic }) =>
    printer.warn(`'${mnemonic}' has no effect: the emulated printer has only ${what}`);
  return Object.fromEntries(names.map((name) => [name, warn]));
}

export const PRINTER_ACTIONS = withAliases<Printer>({
  S1: (printer, { mnemonic }) => printer.slew(mnemonic),
  VT: prints("\v"),
  FF: prints("\f"),
  LF: prints("\n"),
  CR: prints("\r"),
  BS: prints("\b"),
  RB: prints("\x07"),
  ES: prints(ESC),
  BB: styles({ bold: true }),
  EB: styles({ bold: false }),
  BU: styles({ underline: true }),
  EU: styles({ underline: false }),
  DF: (printer) => (printer.defaultStyle = printer.style),
  RM: (printer) => (printer.style = printer.defaultStyle),
  SA: (printer) => pushSaved(printer.saved, printer.style),
  RA: (printer) => (printer.style = printer.saved.pop() ?? printer.style),
  MP: (printer) => (printer.parallel = true),
  MS: (printer) => (printer.parallel = false),
  SP: alreadySo,
  EF: alreadySo,
  ER: alreadySo,
  L6: alreadySo,
  ...lacking("one size of type", ["CP", "EP", "WP", "L8"]),
  ...lacking("black ink", [
    "BR",
    "F0",
    "B0",
    "COLOUR",
    "_COLOUR",
    ...COLOUR_NAMES.flatMap((name) => [name, `_${name}`]),
  ]),
});
