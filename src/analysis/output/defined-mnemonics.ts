import { mnemonicKey, TERMINAL } from "../values/channel-keys";
import type { Evaluator } from "../values/evaluator";
import { elementOf, piecesOf } from "../values/known";
import { CHANNEL_MNEMONICS, mnemonicName, TERMINAL_MNEMONICS } from "../values/variable-names";
import { mnemonicOf, type SentSegment } from "./segments";
import { decode, plainMode } from "./tape";

/**
 * Puts its definition in the place of each mnemonic into which a MNEMONIC directive may have put a load, or an unknown
 * text if the definition is not known here. Inside a load a mnemonic is data, and stays.
 */
export function withDefinitions(
  segments: readonly SentSegment[],
  key: string,
  carriers: ReadonlySet<string>,
  evaluator: Evaluator,
): readonly SentSegment[] {
  const isDefined = (segment: SentSegment): boolean => {
    const name = mnemonicOf(segment);
    return name !== undefined && !/^[FES]L$/.test(name) && carriers.has(mnemonicName(name));
  };
  if (!carriers.has(TERMINAL_MNEMONICS) || !segments.some(isDefined)) return segments;
  const table = evaluator.variable(key === TERMINAL ? TERMINAL_MNEMONICS : CHANNEL_MNEMONICS);
  const sent: SentSegment[] = [];
  for (const segment of segments) {
    if (!isDefined(segment) || decode(sent, plainMode("unknown")).pending) sent.push(segment);
    else {
      const meaning =
        elementOf(table, mnemonicKey(key, mnemonicOf(segment) ?? "")) ?? evaluator.unknown(segment.piece);
      for (const piece of piecesOf(meaning, segment.piece) ?? []) sent.push({ ...segment, piece });
    }
  }
  return sent;
}
