import type { Step } from "../../language/link";
import type { Statement } from "../../language/statements";
import { isLoad } from "../../stream/events";
import type { Output } from "../flow/relevance";
import { Evaluator, type World } from "../values/evaluator";
import { contextFor } from "../values/settings";
import { runsOf } from "./runs";
import { decode, plainReading } from "./tape";

const NO_PROGRAM: World = { context: contextFor([]), functions: new Map() };

const cache = new WeakMap<Statement, boolean>();

/** False when each load in a statement ends there, whatever its variables hold. */
export function mayLeaveLoadOpen({ statement, line }: Step): boolean {
  let open = cache.get(statement);
  if (open !== undefined) return open;
  const runs = runsOf(statement as Output, line, new Evaluator(NO_PROGRAM, () => undefined, 0));
  const { events, pending } = decode(runs, plainReading("unknown"));
  open =
    pending !== undefined ||
    events.some((event) => (isLoad(event) ? event.status === "unknown" : event.kind === "unknown"));
  cache.set(statement, open);
  return open;
}
