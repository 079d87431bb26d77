import { fromArray } from "../language/bytes";

const SAMPLE = 4096;

/** What one of the host's files is, if that keeps it from being opened as a serial file. */
export function whyNotText(bytes: Uint8Array, binaryMode: boolean): string | undefined {
  const head = fromArray(bytes.subarray(0, SAMPLE));
  if (/^\[Pvxprg\]/i.test(head)) return "a compiled PxPlus program";
  if (/^\[Pvx(?:dev|lnk|apr)\]/i.test(head)) return "a PxPlus link file";
  if (/^\[(?:Pvx|Pxp)\w{3}\]/i.test(head)) return "a real PxPlus data file";
  if (/^<<bb[xj]>>/i.test(head)) return "a real BBx data file or program";
  return !binaryMode && head.includes("\0") ? "binary, perhaps a real PxPlus data file" : undefined;
}
