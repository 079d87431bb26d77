import type { FieldMask } from "../../devices/terminal/field-editor";
import type { ByteString } from "../../language/bytes";
import type { Context } from "../values/context";
import { parseNumber } from "../values/number-text";
import { formatNumber, parseNumericMask } from "../values/numeric-mask";
import { acceptCharacter, parseStringMask } from "../values/string-mask";

/** The field holds the digits as they are typed, and shows them formatted. */
export function numericFieldMask(mask: ByteString, context: Context): FieldMask {
  const { decimals, signed } = parseNumericMask(mask);
  const pattern = new RegExp(`^${signed ? "-?" : ""}\\d*${decimals > 0 ? `(\\.\\d{0,${decimals}})?` : ""}$`);
  const format = (text: ByteString): ByteString | undefined =>
    formatNumber(parseNumber(text, context) ?? 0, mask, context);
  const point = String.fromCharCode(context.parameters.DP);
  return {
    accept: (typed) => {
      // A minus counts wherever it is typed.
      const text = typed.replace(point, ".").replace(/^([^-]+)-(.*)/, "-$1$2");
      return pattern.test(text) && format(text) !== undefined ? text : undefined;
    },
    show: (text) => format(text) ?? text,
  };
}

/** The field holds only what fills the mask's places. Its literals are shown, as far as the text has got. */
export function stringFieldMask(mask: ByteString): FieldMask {
  const slots = parseStringMask(mask);
  const places = slots.filter((slot) => !slot.literal);
  return {
    accept: (text) => {
      if (text.length > places.length) return undefined;
      const kept = places
        .slice(0, text.length)
        .map((slot, index) => acceptCharacter(slot, text.charAt(index)));
      return kept.includes(undefined) ? undefined : kept.join("");
    },
    show: (text) => {
      let shown = "";
      let next = 0;
      for (const { literal, symbol } of slots) {
        if (!literal && next === text.length) break;
        const byte = literal ? symbol : text.charAt(next++);
        shown += symbol === "~" ? symbol : byte;
      }
      return shown;
    },
  };
}
