const USUAL_NAMES = [
  /^(?:LP\d*|P\d+|LPT\d:?|PRN:?)$/i,
  /^\/DEV\/(?:USB\/)?LP/i,
  // A pipe to the UNIX spooler.
  /^[>|] *(?:\S*\/)?LP/i,
  /^\*(?:WINPRT|WINDEV|VIEWER)\*/i,
];

/** The tags that open a file on the WindX workstation. */
const CLIENT_TAG = /^\[(?:WDX|LCL)\]/i;

/** Whether OPEN on this name gives a printer. Letter case, and options after a semicolon, do not matter. */
export function isPrinterName(name: string, extraNames: readonly string[] = []): boolean {
  const whole = name.trim();
  const [bare = ""] = whole.replace(CLIENT_TAG, "").split(";", 1);
  return (
    USUAL_NAMES.some((pattern) => pattern.test(bare)) ||
    (whole !== "" && extraNames.some((extra) => isNamed(whole, extra) || isNamed(bare, extra)))
  );
}

/** The length comes first, because changing the case of a long string is slow. */
function isNamed(name: string, extra: string): boolean {
  const wanted = extra.trim().toUpperCase();
  return name.length <= wanted.length && name.toUpperCase() === wanted;
}
