import type { ByteString } from "../../language/bytes";
import { remember } from "./remember";
import { checkSpecificationLength } from "./specification";
import { toUpperCase } from "./strings";

export interface MaskSlot {
  /** A literal slot shows its symbol; any other takes one byte of the string. */
  readonly literal: boolean;
  readonly symbol: string;
}

const ANY = /[^]/;
const LETTER = /[A-Za-z]/;
const LETTER_OR_DIGIT = /[A-Za-z0-9]/;
const ACCEPTS: Readonly<Record<string, RegExp>> = {
  0: /\d/,
  A: LETTER,
  a: LETTER,
  X: ANY,
  x: ANY,
  Z: LETTER_OR_DIGIT,
  z: LETTER_OR_DIGIT,
  "~": ANY,
};

export const parseStringMask = remember((mask: ByteString): readonly MaskSlot[] => {
  checkSpecificationLength(mask.length, "A format mask");
  const slots: MaskSlot[] = [];
  // A count never starts with 0, which leaves `(000)` free for a telephone number.
  for (const [, symbol = "", count = "1"] of mask.matchAll(/([^])(?:\(([1-9]\d*)\))?/g)) {
    const end = slots.length + Number(count);
    checkSpecificationLength(end, "A format mask");
    const slot = { literal: !(symbol in ACCEPTS), symbol };
    while (slots.length < end) slots.push(slot);
  }
  return slots;
});

/** The byte as the slot keeps it, or undefined if the slot refuses it. */
export function acceptCharacter(slot: MaskSlot, character: ByteString): ByteString | undefined {
  if (!ACCEPTS[slot.symbol]?.test(character)) return undefined;
  return "AXZ".includes(slot.symbol) ? toUpperCase(character) : character;
}

/** Undefined when the text does not match. With `pad`, a text that ends early leaves blanks. */
export function fitString(
  text: ByteString,
  slots: readonly MaskSlot[],
  pad: boolean,
): ByteString | undefined {
  let result = "";
  let next = 0;
  for (const slot of slots) {
    if (slot.literal) {
      result += slot.symbol;
    } else if (next < text.length) {
      const accepted = acceptCharacter(slot, text.charAt(next++));
      if (accepted === undefined) return undefined;
      result += slot.symbol === "~" ? slot.symbol : accepted;
    } else if (pad) {
      result += " ";
    } else {
      return undefined;
    }
  }
  return next === text.length ? result : undefined;
}

/** Takes out the mask's literals, where the text has them. */
export function removeMask(text: ByteString, slots: readonly MaskSlot[]): ByteString {
  let result = "";
  let next = 0;
  for (const { literal, symbol } of slots) {
    if (!literal) result += text.charAt(next++);
    else if (text[next] === symbol) next++;
  }
  return result + text.slice(next);
}
