import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { Context } from "./context";
import { numberToText, roundForFormatting } from "./number-text";
import { fitNumber, parseNumericMask, type Symbols } from "./numeric-mask";
import { fitString, parseStringMask } from "./string-mask";
import type { Value } from "./value";

export interface MaskOptions {
  /** The result when the value does not fit. */
  readonly otherwise?: ByteString;
  /** Used instead of the system parameters' symbols. */
  readonly symbols?: Symbols;
}

/** `PRINT value:mask` and `STR(value:mask)`. An empty mask is no mask. */
export function formatMasked(
  value: Value,
  mask: ByteString,
  context: Context,
  options: MaskOptions = {},
): ByteString {
  if (mask === "") return unmasked(value, context);
  return (
    fit(value, mask, context, options.symbols ?? context.parameters) ??
    options.otherwise ??
    overflow(value, mask, context)
  );
}

function unmasked(value: Value, context: Context): ByteString {
  return typeof value === "string" ? value : numberToText(value, context);
}

function fit(value: Value, mask: ByteString, context: Context, symbols: Symbols): ByteString | undefined {
  if (typeof value === "string")
    return fitString(value, parseStringMask(mask), context.parameters["+X"] !== 0);
  const n = roundForFormatting(value, context);
  const fitted = fitNumber(n, parseNumericMask(mask), symbols);
  if (fitted !== undefined || !context.parameters["F,"]) return fitted;
  return fitNumber(n, parseNumericMask(mask.replaceAll(",", "#")), symbols);
}

function overflow(value: Value, mask: ByteString, context: Context): ByteString {
  const { FO, FI } = context.parameters;
  const isText = typeof value === "string";
  if (FO) return String.fromCharCode(FO).repeat(isText ? parseStringMask(mask).length : mask.length);
  if (FI) return unmasked(value, context);
  const shown = isText ? quoted(value) : numberToText(value, context);
  throw new PxError(43, `${shown} does not fit the mask ${quoted(mask)}`);
}
