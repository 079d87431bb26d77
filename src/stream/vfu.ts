import type { ByteString } from "../language/bytes";

/** For each channel in a form, its lines, counted from 1. */
export function channelsOf(form: ByteString): Map<number, number[]> {
  const channels = new Map<number, number[]>();
  for (let channel = 1; channel <= 9; channel++) {
    const lines = [...form].flatMap((byte, index) => (byte === String(channel) ? [index + 1] : []));
    if (lines.length > 0) channels.set(channel, lines);
  }
  return channels;
}

/** The channel that 'S1' to 'S9' or 'VT' slews to; undefined for any other mnemonic. */
export function slewChannel(mnemonic: string): number | undefined {
  if (mnemonic === "VT") return 6;
  return /^S[1-9]$/.test(mnemonic) ? Number(mnemonic[1]) : undefined;
}
