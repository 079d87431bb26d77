import type { Program } from "../../language/program";
import type { Span } from "../../language/span";
import type { Block } from "../flow/graph";
import type { Places } from "../flow/places";
import type { FoundLoad } from "../output/loads";
import { FLAWLESS } from "../problems/loads";

const NAMES_LINE = /\bline \d/;

/** What a load's check says after an edit that has left its bytes alone. Undefined if it must be checked again. */
export function carriedOver(
  { checked, outcomes }: FoundLoad,
  editedBlocks: ReadonlySet<Block>,
  earlier: Program,
  places: Places,
): FoundLoad["checked"] {
  if (!checked || checked === FLAWLESS) return checked;
  // The search for a repair reads on through the block, and the one for a form's start reads back.
  const readsOthers = outcomes.some(
    ({ load, event }) => load.fault?.code === "wrong-device" || editedBlocks.has(event.block),
  );
  if (readsOthers || checked.findings.some(({ message }) => NAMES_LINE.test(message))) return undefined;

  let isPlaced = true;
  const moved = (span: Span): Span => {
    const now = places.moved(span, earlier);
    isPlaced &&= now !== undefined;
    return now ?? span;
  };
  const findings = checked.findings.map((found) => ({
    ...found,
    span: moved(found.span),
    fixes: found.fixes.map((fix) => ({
      ...fix,
      edits: fix.edits.map((edit) => ({ ...edit, ...moved(edit) })),
    })),
  }));
  return isPlaced ? { ...checked, findings } : undefined;
}
