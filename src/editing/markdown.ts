import type { Mnemonic, MnemonicUse } from "../language/mnemonics";

const USES: Readonly<Record<MnemonicUse, string>> = {
  terminal: "For terminals.",
  printer: "For printers.",
  both: "For terminals and printers.",
  gui: "For graphical displays or printers.",
  definition: "Set with the MNEMONIC directive, not printed.",
};

/** All punctuation is escaped, since even a bare address in a program's text would become a link. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&").replace(/[\r\n]+/g, " ");
}

export function mnemonicMarkdown({ label, title, summary, appliesTo, parameters }: Mnemonic): string {
  const heading = `\`${label}${parameters ? `(${parameters})` : ""}\` **${escapeMarkdown(title)}**`;
  return `${heading}\n\n${escapeMarkdown(summary)} ${USES[appliesTo]}`;
}
