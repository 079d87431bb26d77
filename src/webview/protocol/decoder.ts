import * as v from "valibot";
import type { Explanation, Note } from "../../analysis/explain/explanation";
import type { Page } from "../../analysis/explain/paging";
import { LIMITS } from "../../language/limits";
import type { Span } from "../../language/span";

export interface DecoderState extends Omit<Page, "sequences"> {
  /** Messages about a load name the state they were made in, so that a late one cannot act on newer text. */
  readonly revision: number;
  readonly source: "none" | "editor" | "paste" | "capture" | "sent";
  /** The file's name, or how the paste was read. */
  readonly heading: string;
  /** One page of `total` loads, from index `first`. */
  readonly loads: readonly Explanation[];
  readonly notes: readonly Note[];
  /** The text at fault in a paste. */
  readonly fault?: Span;
  /** With no load at the cursor: where the file's loads are. */
  readonly elsewhere: readonly { readonly offset: number; readonly place: string; readonly brief: string }[];
}

export type ToDecoder = { readonly type: "state"; readonly state: DecoderState };

const index = v.pipe(v.number(), v.integer(), v.minValue(0));
const spans = v.array(v.object({ start: index, end: index, file: v.optional(v.string()) }));
const byteChoices = {
  readAs: v.optional(v.picklist(["FL", "EL"])),
  device: v.picklist(["unknown", "terminal", "printer"]),
};

export const fromDecoder = v.variant("type", [
  v.object({ type: v.literal("ready") }),
  v.object({ type: v.literal("paste"), text: v.pipe(v.string(), v.maxLength(LIMITS.decoderPaste.value)) }),
  v.object({ type: v.literal("choose"), ...byteChoices }),
  v.object({ type: v.literal("page"), step: index, first: index }),
  v.object({ type: v.literal("point"), revision: index, spans }),
  v.object({ type: v.literal("select"), revision: index, spans }),
  v.object({ type: v.literal("go"), revision: index, offset: index }),
  v.object({
    type: v.literal("copy"),
    revision: index,
    load: index,
    format: v.picklist(["hex", "print", "table"]),
  }),
  v.object({ type: v.literal("try"), revision: index, load: index }),
  v.object({ type: v.literal("command"), command: v.picklist(["decodeFile", "openExample"]) }),
]);

export type FromDecoder = v.InferOutput<typeof fromDecoder>;
export type CopyFormat = Extract<FromDecoder, { type: "copy" }>["format"];
