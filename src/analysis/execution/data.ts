import type { WholeArray } from "../../language/ast";
import { countWhile } from "../../language/search";
import type { StatementOf } from "../../language/statements";
import { BOUNDS } from "../bounds";
import type { DataItem } from "../flow/step-table";
import { receiverOf } from "../flow/statement-facts";
import { describeLine } from "../locations";
import { decided } from "../values/conditions";
import { define } from "../values/definition";
import type { Evaluator } from "../values/evaluator";
import { toWhole, withElement, type Known } from "../values/known";
import { assigned } from "../values/stores";
import { DATA_POSITION, nameOf } from "../values/variable-names";
import type { BlockCursor } from "./cursor";
import { fork, notePassSettled } from "./forks";

export function runRestore(cursor: BlockCursor, { target }: StatementOf<"restore">): void {
  const { data, linked } = cursor.code;
  const from = target ? linked.stepOf(target) : 0;
  const value = countWhile(data.length, (index) => (data[index] as DataItem).step < (from ?? 0));
  cursor.set(DATA_POSITION, from === undefined ? undefined : define({ kind: "number", value }));
}

/** Where one item of DATA goes. */
interface Receiver {
  readonly name: string;
  stored(datum: Known, evaluator: Evaluator): Known | undefined;
}

/** An item that is skipped has no receiver. */
export type Receivers = readonly (Receiver | undefined)[];

/** Undefined unless READ DATA takes its items one by one from the program's DATA, into places that are known. */
export function receiversOf(cursor: BlockCursor, { from }: StatementOf<"read-data">): Receivers | undefined {
  const { facts, code, index } = cursor;
  if (from || facts.hasSideEffects || facts.changesLocals) return undefined;
  const receivers: (Receiver | undefined)[] = [];
  for (const { item, line } of code.itemsAt(index)) {
    const target = item.kind === "value" && !item.mask && !item.format ? receiverOf(item) : undefined;
    if (item.kind === "skip") receivers.push(undefined);
    else if (target?.kind === "variable")
      receivers.push({
        name: nameOf(target),
        stored: (datum, evaluator) => assigned(target, datum, line, evaluator),
      });
    else {
      const elements = target && elementsOf(cursor, target);
      if (!elements) return undefined;
      receivers.push(...elements);
    }
  }
  return receivers;
}

/** Of an array with one dimension, whose bounds are known. */
function elementsOf(cursor: BlockCursor, array: WholeArray): Receiver[] | undefined {
  const name = nameOf(array);
  const known = cursor.get(name)?.known;
  const [bounds, second] = (known?.kind === "array" && known.rest?.bounds) || [];
  if (!bounds || second || bounds[1] - bounds[0] >= BOUNDS.elements.value) return undefined;
  return Array.from({ length: bounds[1] - bounds[0] + 1 }, (_, offset) => ({
    name,
    stored: (datum, evaluator) => {
      const value = evaluator.stored(array.name, datum);
      return value && withElement(evaluator.variable(name), String(bounds[0] + offset), value);
    },
  }));
}

/** Takes the way of Error #2 itself. False when that is the only way. */
export function runReadData(
  cursor: BlockCursor,
  { options }: StatementOf<"read-data">,
  receivers: Receivers,
): boolean {
  const { code, index, step, program } = cursor;
  const positionOf = (evaluator: Evaluator): number | undefined => toWhole(evaluator.variable(DATA_POSITION));
  const target = (options.find(({ name }) => name === "END") ?? options.find(({ name }) => name === "ERR"))
    ?.target;
  const { control } = program.graph;
  const atEnd = target ? [control.destination(target, index)] : (control.exits[index]?.errors ?? []);

  for (const receiver of receivers) {
    const { ways, isSettled } = fork(
      cursor,
      (evaluator) => {
        const position = positionOf(evaluator);
        return decided(position === undefined ? undefined : position < code.data.length);
      },
      (way) => `${describeLine(step.line)} finds ${way === 0 ? "more" : "no more"} DATA`,
    );
    const [more, none] = ways;
    if (isSettled) notePassSettled(cursor, [DATA_POSITION]);
    if (none) for (const to of atEnd) cursor.transfers.push({ to, state: none });
    if (!more) return false;
    // With no way out at the end of the data, the condition names nothing.
    if (atEnd.length > 0) cursor.state = more;

    if (receiver)
      cursor.assign(receiver.name, (evaluator) => {
        const datum = code.data[positionOf(evaluator) ?? -1];
        return datum && receiver.stored(evaluator.evaluate(datum.value, datum.line), evaluator);
      });
    cursor.assign(DATA_POSITION, (evaluator) => {
      const position = positionOf(evaluator);
      return position === undefined ? undefined : { kind: "number", value: position + 1 };
    });
  }
  return true;
}
