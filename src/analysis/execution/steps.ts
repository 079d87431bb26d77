import { expressionsOf, itemsOf } from "../../language/walk";
import type { BasicBlock } from "../flow/blocks";
import { isOutput, type OutputStatement } from "../flow/kinds";
import { receiverOf } from "../flow/statement-facts";
import { define, defineUnknown } from "../values/definition";
import { emptyValueOf } from "../values/stores";
import { definerName, LAST_OPENED, RESULT } from "../values/variable-names";
import { resolve, runClear, runDim, runLet, runLocal, runMnemonic } from "./assignments";
import { goOn, runCondition, runGosub, runOn, runSwitch } from "./branches";
import type { CallContext } from "./context";
import { runFor, runForEach, runNext } from "./counted-loops";
import { BlockCursor, type Execution } from "./cursor";
import { receiversOf, runReadData, runRestore } from "./data";
import { enterHandlers, runWithRetries, takeErrorExits, type Verdict } from "./errors";
import { runCall, runEnter, runExecute } from "./programs";
import type { State, ControlTransfer } from "./state";

/** Gives the ways out of the block. */
export function runBlock(
  execution: Execution,
  context: CallContext,
  block: BasicBlock,
  state: State,
): readonly ControlTransfer[] {
  execution.budget.charge(block, context.activation);
  const cursor = new BlockCursor(execution, context, block, state);
  for (; cursor.index <= block.last; cursor.index++) {
    const before = cursor.state;
    const verdict = runWithRetries(cursor, runStep);
    if (cursor.index === block.last) {
      takeErrorExits(cursor, before, verdict);
      enterHandlers(cursor);
      if (!verdict.stops) goOn(cursor);
    }
    if (verdict.stops) break;
  }
  return cursor.transfers;
}

const GOES_ON: Verdict = { stops: false };
/** The step has added its own transfers. */
const HAS_LEFT: Verdict = { stops: true };

/** A kind that is not listed changes what its facts say, to values that are unknown. */
function runStep(cursor: BlockCursor): Verdict {
  const { step, facts, isWanted } = cursor;
  const { kind, statement, line } = step;
  cursor.operands = undefined;
  if (isWanted) identifyReads(cursor);
  switch (kind) {
    case "case":
    case "data":
      return GOES_ON;
    case "let":
    case "dim":
      if (!isWanted && !facts.hasSideEffects) cursor.forgetChanges(facts);
      else if (kind === "let") runLet(cursor, statement.assignments);
      else runDim(cursor, statement);
      return { stops: false, stores: true };
    case "local":
      runLocal(cursor, statement);
      return GOES_ON;
  }
  resolveAll(cursor);
  if (isOutput(step)) return runOutput(cursor, step.statement);
  switch (kind) {
    case "expression":
      return GOES_ON;
    case "if":
    case "while":
    case "until":
      runCondition(cursor, statement);
      return HAS_LEFT;
    case "switch":
      runSwitch(cursor, statement);
      return HAS_LEFT;
    case "on":
      runOn(cursor, statement);
      return HAS_LEFT;
    case "gosub":
      runGosub(cursor, statement);
      return HAS_LEFT;
    case "for":
      if (!isWanted && !statement.local) break;
      runFor(cursor, statement);
      return GOES_ON;
    case "for-each":
      runForEach(cursor, statement);
      return HAS_LEFT;
    case "next":
      if (!isWanted) break;
      runNext(cursor);
      return HAS_LEFT;
    case "return": {
      const { value } = statement;
      cursor.assign(RESULT, (evaluator) => value && evaluator.evaluate(value, line));
      return GOES_ON;
    }
    case "def-function":
      cursor.set(definerName(statement.name), define({ kind: "number", value: cursor.code.id }));
      return GOES_ON;
    case "end-def":
      cursor.assign(RESULT, () => emptyValueOf(cursor.code.results.get(cursor.index) ?? ""));
      return GOES_ON;
    case "begin":
    case "clear":
      runClear(cursor, statement);
      return GOES_ON;
    case "restore":
      runRestore(cursor, statement);
      return GOES_ON;
    case "read-data": {
      const receivers = isWanted && receiversOf(cursor, statement);
      if (!receivers) break;
      return runReadData(cursor, statement, receivers)
        ? { stops: false, stores: true }
        : { stops: true, cannotFail: true };
    }
    case "call":
    case "perform":
    case "run":
      return { stops: !runCall(cursor, statement) };
    case "enter": {
      const fits = runEnter(cursor);
      return { stops: fits === false, cannotFail: fits, keepsStores: true };
    }
    case "execute":
      if (runExecute(cursor, statement)) return GOES_ON;
      break;
    case "open":
      cursor.assign(LAST_OPENED, (evaluator) => evaluator.evaluate(statement.channel, line));
      cursor.act("open");
      return GOES_ON;
    case "close":
    case "defctl":
      cursor.act(kind);
      break;
    case "def-mnemonic":
      runMnemonic(cursor, statement);
      return GOES_ON;
  }
  cursor.forgetChanges(facts);
  if (facts.runsCode) cursor.pass("unseen");
  else if (kind === "error") cursor.pass("lost");
  return GOES_ON;
}

/** Gives each unknown variable that the step reads an identity, which later steps then share. */
function identifyReads(cursor: BlockCursor): void {
  const { variables } = cursor.execution;
  for (const name of cursor.facts.reads)
    if (!name.startsWith("(") && variables.follows(name) && !cursor.get(name))
      cursor.set(name, defineUnknown());
}

function resolveAll(cursor: BlockCursor): void {
  if (!cursor.facts.hasSideEffects) return;
  const { statement } = cursor.step;
  resolve(cursor, expressionsOf(statement));
  const own = itemsOf(statement);
  for (const { item, line } of cursor.code.itemsAt(cursor.index))
    if (item.kind === "value" && !own.includes(item)) resolve(cursor, [item.value, item.mask], line);
}

function runOutput(cursor: BlockCursor, statement: OutputStatement): Verdict {
  const { facts, code, index } = cursor;
  const mayHaveChoices =
    cursor.isWanted && (facts.hasSideEffects || facts.reads.some((name) => cursor.get(name)?.arms));
  const sends = statement.kind === "print" || statement.kind.startsWith("write");
  const alternatives = mayHaveChoices
    ? cursor.alternatives((evaluator) => {
        for (const { item, line } of code.itemsAt(index)) {
          if (item.kind !== "value" || (!sends && receiverOf(item))) break;
          for (const node of item.mask ? [item.value, item.mask] : [item.value])
            evaluator.evaluate(node, line);
        }
      })
    : undefined;
  // What is printed to a channel may be a form, in a string that the source does not show.
  if (cursor.isWanted || (statement.channel && sends && statement.kind !== "write"))
    cursor.act("output", alternatives);
  else cursor.pass("lost");
  // What its expressions change is already done.
  if (!sends) cursor.forgetChanges(facts);
  return GOES_ON;
}
