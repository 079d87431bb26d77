import { listed } from "../../language/wording";
import { isObserved } from "./cells";
import type { Note } from "./explanation";
import type { ShownSequence } from "./observed";

const MOST_EXPRESSIONS_NAMED = 4;

export function caveatOf({ observed, printed, skipped, cells, after }: ShownSequence): Note | undefined {
  if (observed) {
    const open = new Set(
      [...cells, ...after].filter(isObserved).flatMap(({ expression }) => expression ?? []),
    );
    const which =
      open.size > 0 ? `The source does not settle ${listed([...open], MOST_EXPRESSIONS_NAMED)}. ` : "";
    return {
      kind: "observed",
      text: `${which}These are the bytes that one run sent; another may send others.`,
    };
  }
  if (skipped) return { kind: "note", text: "No run reaches this load: a condition on the way never holds." };
  if (printed !== false) return undefined;
  return {
    kind: "note",
    text: "This load is built in a variable. It does nothing until some program prints it.",
  };
}
