import * as vscode from "vscode";
import { briefOf, sentenceOf } from "../../analysis/explain/summary";
import type { Sequence } from "../../analysis/sequence";
import { settings } from "../languages";
import { analysisOf } from "./analysis";

const MOST_SHOWN = 4;
const MOST_IN_TOOLTIP = 24;

export function inlayHintsProvider(onDidChangeInlayHints: vscode.Event<void>): vscode.InlayHintsProvider {
  return { onDidChangeInlayHints, provideInlayHints };
}

/** One after each statement in which a load begins. */
function provideInlayHints(document: vscode.TextDocument, range: vscode.Range): vscode.InlayHint[] {
  if (!settings(document).get("inlayHints")) return [];
  const [from, to] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const byEnd = new Map<number, Sequence[]>();
  for (const sequence of analysisOf(document).sequences) {
    const end = sequence.statements[0]?.end ?? -1;
    if (from <= end && end <= to && !byEnd.get(end)?.push(sequence)) byEnd.set(end, [sequence]);
  }
  return [...byEnd].map(([end, sequences]) => {
    const hint = new vscode.InlayHint(
      document.positionAt(end),
      firstOf(sequences, MOST_SHOWN, briefOf).join("; "),
    );
    hint.paddingLeft = true;
    hint.tooltip = firstOf(sequences, MOST_IN_TOOLTIP, sentenceOf).join(". ");
    return hint;
  });
}

function firstOf(
  sequences: readonly Sequence[],
  most: number,
  describe: (sequence: Sequence) => string,
): string[] {
  if (sequences.length <= most) return sequences.map(describe);
  return [...sequences.slice(0, most - 1).map(describe), `${sequences.length - most + 1} more`];
}
