import type { Mnemonic, MnemonicUse } from "../language/mnemonics";
import type { Entry, ParameterEntry, Type, ValueEntry } from "../language/reference/entry";
import type { EntryKind } from "../language/reference/table";
import { supportOf } from "../runtime/support";

const USES: Readonly<Record<MnemonicUse, string>> = {
  terminal: "For terminals.",
  printer: "For printers.",
  both: "For terminals and printers.",
  gui: "For graphical displays or printers.",
  definition: "Set with the MNEMONIC directive, not printed.",
};

/** The tables of VS Code's hovers have no padding of their own. */
export const CELL_PADDING = "&emsp;";

/** All punctuation is escaped, since even a bare address in a program's text would become a link. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&").replace(/[\r\n]+/g, " ");
}

export function mnemonicMarkdown({ label, title, summary, appliesTo, parameters }: Mnemonic): string {
  const heading = `\`${label}${parameters ? `(${parameters})` : ""}\` **${escapeMarkdown(title)}**`;
  return `${heading}\n\n${escapeMarkdown(summary)} ${USES[appliesTo]}`;
}

/** A fence longer than any run of backticks in the text keeps it text. */
export function codeBlock(text: string): string {
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}pxplus\n${text}\n${fence}`;
}

const TYPES: Readonly<Record<Type, string>> = {
  string: "Gives a string.",
  number: "Gives a number.",
  either: "Gives a string or a number.",
};

/** What an entry of the reference table is, and whether the emulator runs it. */
export function describe(kind: EntryKind, entry: Entry | ValueEntry | ParameterEntry): string {
  const { runs, note } = supportOf(kind, entry.name);
  const verb = kind === "parameter" ? "heed" : "run";
  const support = runs ? `The emulator ${verb}s it.` : `The emulator does not ${verb} it.`;
  const detail =
    "returns" in entry ? TYPES[entry.returns] : "initial" in entry ? initialOf(entry) : undefined;
  return [
    [entry.summary, detail],
    [`_${support}_`, note],
  ]
    .map((sentences) => sentences.filter(Boolean).join(" "))
    .join("\n\n");
}

function initialOf({ initial, isSwitch }: ParameterEntry): string | undefined {
  if (initial === undefined) return undefined;
  return `It starts ${isSwitch ? (initial ? "on" : "off") : `as ${initial}`}.`;
}

export function entryMarkdown(kind: EntryKind, entry: Entry): string {
  return `${codeBlock(entry.forms.join("\n"))}\n\n${describe(kind, entry)}`;
}
