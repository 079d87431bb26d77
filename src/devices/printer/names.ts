const USUAL_NAMES = [
  /^(?:LP\d*|P\d+|LPT\d:?|PRN:?)$/,
  /^\/DEV\/(?:USB\/)?LP/,
  // A pipe to the UNIX spooler.
  /^[>|] *(?:\S*\/)?LP/,
  /^\*(?:WINPRT|WINDEV|VIEWER)\*/,
];

/** The tags that open a file on the WindX workstation. */
const CLIENT_TAG = /^\[(?:WDX|LCL)\]/;

/** Whether OPEN on this name gives a printer. Letter case, and options after a semicolon, do not matter. */
export function isPrinterName(name: string, extraNames: readonly string[] = []): boolean {
  const whole = name.trim().toUpperCase();
  const [bare = ""] = whole.replace(CLIENT_TAG, "").split(";", 1);
  return (
    USUAL_NAMES.some((pattern) => pattern.test(bare)) ||
    (whole !== "" && extraNames.some((extra) => [whole, bare].includes(extra.trim().toUpperCase())))
  );
}
