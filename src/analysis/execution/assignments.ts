import type { Expression, Variable } from "../../language/ast";
import { ESC } from "../../language/bytes";
import type { Assignment, Line, StatementOf } from "../../language/statements";
import { receiverOf } from "../flow/statement-facts";
import { channelKey, isUnknownChannel, mnemonicKey, TERMINAL } from "../values/channel-keys";
import { define, type Definition } from "../values/definition";
import { Evaluator } from "../values/evaluator";
import { toValue, withElement } from "../values/known";
import { assigned, dimensioned, emptyValueOf } from "../values/stores";
import {
  arrayName,
  CHANNEL_MNEMONICS,
  DATA_POSITION,
  nameOf,
  RESULT,
  TERMINAL_MNEMONICS,
} from "../values/variable-names";
import { makeLocal } from "./calls";
import type { BlockCursor } from "./cursor";
import { resolveOperands } from "./operands";

/* The statements that give variables their values. */

export function resolve(
  cursor: BlockCursor,
  nodes: readonly (Expression | undefined)[],
  line: Line = cursor.step.line,
): void {
  if (cursor.facts.hasSideEffects) for (const node of nodes) if (node) resolveOperands(cursor, node, line);
}

export function runLet(cursor: BlockCursor, assignments: readonly Assignment[]): void {
  const { line } = cursor.step;
  for (const { target, operator, value } of assignments) {
    resolve(cursor, operator ? [target, value] : [value, target]);
    if (target.kind === "whole-array") cursor.set(nameOf(target), undefined);
    if (target.kind !== "variable") continue;
    cursor.assign(nameOf(target), (evaluator) =>
      assigned(target, evaluator.evaluate(value, line), line, evaluator, operator),
    );
    noteAssignment(cursor, target);
  }
}

export function runDim(cursor: BlockCursor, { dimensions }: StatementOf<"dim">): void {
  const { line } = cursor.step;
  for (const dimension of dimensions) {
    const { name, bounds = [], length, fill, dynamic } = dimension;
    resolve(cursor, [...bounds.flatMap(({ low, high }) => [low, high]), length, fill]);
    if (bounds.length > 0 || length)
      cursor.assign(bounds.length > 0 ? arrayName(name) : name, (evaluator) =>
        dimensioned(dimension, line, evaluator),
      );
    else
      for (const dropped of dynamic ? [arrayName(name)] : [name, arrayName(name)])
        cursor.set(dropped, undefined);
  }
}

export function runLocal(cursor: BlockCursor, { declarations }: StatementOf<"local">): void {
  const { line } = cursor.step;
  for (const { item } of cursor.code.itemsAt(cursor.index)) {
    // An IOLIST that the source does not show may name any variable.
    if (item.kind === "iolist") cursor.forgetChanges(cursor.facts);
    const listed = receiverOf(item);
    const names =
      item.kind === "iolist" ? cursor.execution.slice.names.keys() : listed ? [nameOf(listed)] : [];
    for (const name of names) {
      makeLocal(cursor, name);
      cursor.set(name, undefined);
    }
  }
  for (const { variable, value } of declarations) {
    const name = nameOf(variable);
    resolve(cursor, [value]);
    const first = cursor.define((evaluator) => {
      if (name !== variable.name) return undefined;
      return value ? evaluator.stored(name, evaluator.evaluate(value, line)) : emptyValueOf(name);
    });
    makeLocal(cursor, name);
    cursor.set(name, first);
  }
}

export function runClear(
  cursor: BlockCursor,
  { kind, variables: listed, except }: StatementOf<"begin" | "clear">,
): void {
  const { variables } = cursor.execution;
  const kept = (except ? listed.map(nameOf) : []).map((name) => [name, cursor.get(name)] as const);
  const position = cursor.get(DATA_POSITION);
  cursor.forgetChanges(cursor.facts);
  if (except || listed.length === 0) cursor.setValues(variables.cleared(cursor.state.values));
  else
    for (const { kind, name } of listed)
      if (kind === "variable") cursor.set(name, define(emptyValueOf(name)));
  for (const [name, definition] of kept) cursor.set(name, definition);
  if (kind === "clear") return cursor.set(DATA_POSITION, position);
  cursor.setValues(variables.rewound(cursor.state.values));
  cursor.act("begin");
}

export function runMnemonic(
  cursor: BlockCursor,
  { channel, name, value }: StatementOf<"def-mnemonic">,
): void {
  const { line } = cursor.step;
  cursor.act("define");
  const meaning = cursor.define((evaluator) => evaluator.evaluate(value, line));
  const key = channelKey(channel, line, new Evaluator(cursor.environment));
  cursor.set(RESULT, meaning);
  const table = key === TERMINAL ? TERMINAL_MNEMONICS : CHANNEL_MNEMONICS;
  // A channel that the source does not number may be the terminal.
  if (isUnknownChannel(key)) cursor.set(TERMINAL_MNEMONICS, undefined);
  cursor.assign(table, (evaluator) => {
    const bytes = toValue(evaluator.evaluate(name, line));
    const element = typeof bytes === "string" ? mnemonicKey(key, bytes.replace(ESC, "")) : undefined;
    return withElement(evaluator.variable(table), element, evaluator.variable(RESULT));
  });
  cursor.set(RESULT, undefined);
  noteBuild(cursor, cursor.facts.feeds ?? table, meaning);
}

function noteAssignment(cursor: BlockCursor, target: Variable): void {
  const name = nameOf(target);
  if (!cursor.execution.slice.carriers.has(name)) return;
  const { line } = cursor.step;
  cursor.operands?.set(target, cursor.get(name));
  noteBuild(
    cursor,
    name,
    cursor.define((evaluator) => evaluator.whole(target, line)),
  );
}

/** A value that may hold a load is decoded where it is built, unless it turns out to be printed. */
function noteBuild(cursor: BlockCursor, name: string, definition: Definition | undefined): void {
  const isMain = cursor.code === cursor.execution.programs.main;
  const values = definition?.arms?.map((arm) => arm.definition?.known) ?? [definition?.known];
  const hasEscape = values.some(
    (known) => known?.kind === "text" && known.pieces.some(({ bytes }) => bytes?.includes(ESC)),
  );
  if (definition && isMain && hasEscape) cursor.act("build", undefined, { name, definition });
}
