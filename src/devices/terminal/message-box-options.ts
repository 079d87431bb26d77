import type { ByteString } from "../../language/bytes";

export interface Button {
  readonly label: ByteString;
  /** What MSGBOX returns for it. */
  readonly result: ByteString;
}

export interface MessageBoxOptions {
  readonly buttons: readonly Button[];
  /** An index into `buttons`. */
  readonly defaultButton: number;
  /** TIM=. */
  readonly seconds: number | undefined;
  readonly beeps: boolean;
}

const BUTTON_SETS: ReadonlyMap<string, readonly string[]> = new Map([
  ["OK", ["OK"]],
  ["CANCEL", ["OK", "Cancel"]],
  ["RETRYCANCEL", ["Retry", "Cancel"]],
  ["ABORT", ["Abort", "Retry", "Ignore"]],
  ["YESNO", ["Yes", "No"]],
  ["YESNOCANCEL", ["Yes", "No", "Cancel"]],
]);

/** MSGBOX's third argument. Icons and TOP are for graphical boxes, and are passed over like any unknown word. */
export function parseMessageBoxOptions(list: ByteString): MessageBoxOptions {
  const custom = new Map<string, Button>();
  let labels: readonly string[] = ["OK"];
  let defaultButton = 0;
  let seconds: number | undefined;
  let beeps = false;
  for (const option of list.split(",")) {
    const [name = "", ...rest] = option.split("=");
    const word = name.trim().toUpperCase();
    const value = rest.join("=").trim();
    if (/^[123]$/.test(word)) defaultButton = Number(word) - 1;
    else if (/^BTN[123]$/.test(word)) custom.set(word, { label: value.replace("&", ""), result: word });
    else if (word === "TIM" && Number(value) > 0) seconds = Number(value);
    else if (word === "BEEP") beeps = true;
    else labels = BUTTON_SETS.get(word) ?? labels;
  }
  const buttons =
    custom.size > 0
      ? [...custom.values()].sort((a, b) => a.result.localeCompare(b.result))
      : labels.map((label) => ({ label, result: label.toUpperCase() }));
  return { buttons, defaultButton: defaultButton < buttons.length ? defaultButton : 0, seconds, beeps };
}
