const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Style = keyof typeof STYLES;

export function styled(style: Style, text: string): string {
  const coloured = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return coloured ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** File names and source text may hold control characters, which must not reach the terminal. */
export function inert(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, "\ufffd");
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) process.stdout.write(lines.join("\n") + "\n");
}

export function printJson(value: unknown): void {
  printLines([JSON.stringify(value)]);
}
