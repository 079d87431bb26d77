import { countWhile } from "../../language/search";
import type { StatementOf } from "../../language/statements";
import type { DataItem } from "../flow/listing";
import { receiverOf } from "../flow/statement-facts";
import { describeLine } from "../locations";
import { decided } from "../values/conditions";
import { define } from "../values/definition";
import type { Evaluator } from "../values/evaluator";
import { toWhole } from "../values/known";
import { assigned } from "../values/stores";
import { DATA_POSITION, nameOf } from "../values/variable-names";
import type { Cursor } from "./cursor";
import { fork, notePassSettled } from "./forks";

export function runRestore(cursor: Cursor, { target }: StatementOf<"restore">): void {
  const { data, linked } = cursor.code;
  const from = target ? linked.stepOf(target) : 0;
  const value = countWhile(data.length, (index) => (data[index] as DataItem).step < (from ?? 0));
  cursor.set(DATA_POSITION, from === undefined ? undefined : define({ kind: "number", value }));
}

/** Whether READ DATA takes its items one by one from the program's DATA, into plain variables. */
export function readsPlainly(cursor: Cursor, { from }: StatementOf<"read-data">): boolean {
  const { facts, code, index } = cursor;
  const isPlain = ({ item }: ReturnType<typeof code.itemsAt>[number]): boolean =>
    item.kind === "skip" ||
    (item.kind === "value" && !item.mask && !item.format && receiverOf(item)?.kind === "variable");
  return !from && !facts.hasSideEffects && !facts.changesLocals && code.itemsAt(index).every(isPlain);
}

/** Takes the way of Error #2 itself. False when that is the only way. */
export function runReadData(cursor: Cursor, { options }: StatementOf<"read-data">): boolean {
  const { code, index, step, program } = cursor;
  const positionOf = (evaluator: Evaluator): number | undefined => toWhole(evaluator.variable(DATA_POSITION));
  const target = (options.find(({ name }) => name === "END") ?? options.find(({ name }) => name === "ERR"))
    ?.target;
  const { control } = program.graph;
  const atEnd = target ? [control.destination(target, index)] : (control.exits[index]?.errors ?? []);

  for (const { item, line } of code.itemsAt(index)) {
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

    const receiver = receiverOf(item);
    if (receiver?.kind === "variable")
      cursor.assign(nameOf(receiver), (evaluator) => {
        const datum = code.data[positionOf(evaluator) ?? -1];
        return datum && assigned(receiver, evaluator.evaluate(datum.value, datum.line), line, evaluator);
      });
    cursor.assign(DATA_POSITION, (evaluator) => {
      const position = positionOf(evaluator);
      return position === undefined ? undefined : { kind: "number", value: position + 1 };
    });
  }
  return true;
}
