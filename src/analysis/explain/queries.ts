import type { ByteString } from "../../language/bytes";
import { lineAt, type Program } from "../../language/program";
import { type CaptureOptions, decodeCapture } from "../capture/capture";
import { halfTypedLoads } from "../capture/fragment";
import { decodePaste } from "../capture/paste";
import type { Unreadable } from "../capture/written-bytes";
import type { Analysis, Problem } from "../result";
import { settledFirst, traced, withObserved, type ObservedLoad, type ShownSequence } from "./observed";
import { callName, placeOf, sitesOf } from "./places";
import { pageOf, type Page, type Position } from "./paging";
import { problemsOf } from "./related-problems";
import { sequencesAt, sequencesOnLine } from "./select";
import { briefOf } from "./summary";

/* What the decoder asks of an analysis. Questions and answers are JSON: they cross to the server. */

const MOST_PLACES_LISTED = 30;

export type LoadsQuery =
  /** A page of the loads at a cursor: its statement's, or else its line's, or what a half-typed line holds so far. */
  | { readonly scope: "cursor"; readonly offset: number; readonly position: Position }
  /** Every load that the line sends. */
  | { readonly scope: "line"; readonly offset: number }
  /** Where the bytes of a load that a run sent came from. */
  | { readonly scope: "sent"; readonly sent: ObservedLoad };

export interface LoadsAnswer extends Page {
  /** Those of the page's loads, and any others on the cursor's line. */
  readonly problems: readonly Problem[];
  /** The file's loads, when there is none at the cursor. */
  readonly elsewhere: readonly { readonly offset: number; readonly place: string; readonly brief: string }[];
}

export interface CaptureQuery {
  readonly choices: CaptureOptions;
  readonly position: Position;
}

export interface CaptureAnswer extends Page {
  readonly byteCount: number;
  readonly remarks: readonly string[];
}

export interface PasteQuery extends CaptureQuery {
  readonly text: string;
  readonly codePage: string;
}

export type PasteAnswer =
  | Unreadable
  | (Page & {
      readonly notation: string;
      readonly remarks: readonly string[];
      readonly problems: readonly Problem[];
    });

export function loadsAt(
  program: Program,
  analysis: Analysis,
  query: LoadsQuery,
  observed: readonly ObservedLoad[] = [],
): LoadsAnswer {
  if (query.scope === "sent") {
    const page = pageOf([traced(analysis.sequences, query.sent)]);
    return { ...page, problems: problemsOf(analysis.problems, page.sequences), elsewhere: [] };
  }
  const { offset } = query;
  const line = lineAt(program, offset);
  const lineSpan = { start: line?.offset ?? offset, end: line ? line.offset + line.text.length : offset };
  const all = withObserved(analysis.sequences, observed);
  if (query.scope === "line")
    return { ...pageOf(sequencesOnLine(all, lineSpan)), problems: [], elsewhere: [] };

  const found = settledFirst(sequencesAt(all, offset, lineSpan));
  const page = pageOf(found.length === 0 && line ? halfTypedLoads(program, line) : found, query.position);
  return {
    ...page,
    problems: problemsOf(analysis.problems, page.sequences, lineSpan),
    elsewhere: page.total > 0 ? [] : all.slice(0, MOST_PLACES_LISTED).map(listEntry),
  };
}

export function loadsInCapture(bytes: ByteString, { choices, position }: CaptureQuery): CaptureAnswer {
  const { sequences, remarks } = decodeCapture(bytes, choices);
  return { ...pageOf(sequences, position), byteCount: bytes.length, remarks };
}

export function loadsInPaste({ text, choices, codePage, position }: PasteQuery): PasteAnswer {
  const pasted = decodePaste(text, choices, codePage);
  return "error" in pasted ? pasted : { ...pasted, ...pageOf(pasted.sequences, position) };
}

function listEntry(sequence: ShownSequence): LoadsAnswer["elsewhere"][number] {
  const call = sequence.calls?.[0];
  return {
    offset: sitesOf(sequence)[0]?.start ?? 0,
    place: call ? callName(call) : placeOf(sequence),
    brief: briefOf(sequence),
  };
}
