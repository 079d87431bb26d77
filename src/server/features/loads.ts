import type { InlayHintParams } from "vscode-languageserver";
import { loadsAt } from "../../analysis/explain/queries";
import { briefOf, sentenceOf } from "../../analysis/explain/summary";
import type { Sequence } from "../../analysis/sequence";
import { LoadsAt } from "../protocol";
import { positionOf, spanOf } from "../ranges";
import { type Feature, unlessStale } from "../requests";

const MOST_SHOWN = 4;
const MOST_IN_TOOLTIP = 24;

/** What each load does: for the hints, and for the extension's decoder. */
export const loads: Feature = ({ connection }, workspace) => {
  connection.onRequest(
    LoadsAt,
    unlessStale(workspace, async (file, { query }) =>
      loadsAt(file.program, await workspace.analysisOf(file), query),
    ),
  );

  connection.languages.inlayHint.on(
    unlessStale(workspace, async (file, { range }: InlayHintParams) => {
      if (!(await workspace.settingsOf(file.id)).inlayHints) return [];
      const { start, end } = spanOf(file, range);
      const byOffset = new Map<number, Sequence[]>();
      for (const sequence of (await workspace.analysisOf(file)).sequences) {
        const at = sequence.statements[0]?.end ?? -1;
        if (start <= at && at <= end && !byOffset.get(at)?.push(sequence)) byOffset.set(at, [sequence]);
      }
      return [...byOffset].map(([offset, sequences]) => ({
        position: positionOf(file, offset),
        label: firstOf(sequences, MOST_SHOWN, briefOf).join("; "),
        tooltip: firstOf(sequences, MOST_IN_TOOLTIP, sentenceOf).join(". "),
        paddingLeft: true,
      }));
    }),
  );

  return { inlayHintProvider: true };
};

function firstOf(
  sequences: readonly Sequence[],
  most: number,
  describe: (sequence: Sequence) => string,
): string[] {
  if (sequences.length <= most) return sequences.map(describe);
  return [...sequences.slice(0, most - 1).map(describe), `${sequences.length - most + 1} more`];
}
