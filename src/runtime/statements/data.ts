import type { Expression } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import { Compiler } from "../compile/compiler";
import { stringOf, valueOf } from "../compile/expressions";
import { compileItems, type PlainItem } from "../compile/items";
import { findTarget, missingTarget } from "../compile/jumps";
import { optionValue, takeOptions } from "../compile/options";
import { storeOf } from "../compile/references";
import { typeOf } from "../compile/types";
import { FIRST_DATA, type Code, type Run } from "../engine/code";
import { read, type Operand } from "../engine/operand";
import { quoted } from "../engine/quoted";
import { fitted, isStringName } from "../engine/variables";
import type { Context } from "../values/context";
import { parseNumber } from "../values/number-text";
import type { Num, Value } from "../values/value";
import { passOver, thenNext, type Directives } from "./directive";

/** Gives the next value for a variable of that type. */
type Source = (wantsString: boolean) => Value;

export function toNumber(text: ByteString, context: Context): Num {
  const number = parseNumber(text, context);
  if (number === undefined) throw new PxError(26, `${quoted(text)} is not a number`);
  return number;
}

/** Direct statements read the program's DATA, unless they bring their own. */
function codeWithData({ code }: Compiler): Code {
  const own = !code.outer || code.unit.linked.steps.some(({ statement }) => statement.kind === "data");
  return own ? code : (code.outer ?? code);
}

function compileDataSource(compiler: Compiler): Source {
  const code = codeWithData(compiler);
  const { steps } = code.unit.linked;
  // DATA holds expressions, and which of them this statement will read is known only as it runs.
  const late = new Compiler(compiler.instruction, true);
  const operands = new Map<Expression, Operand<Value>>();
  return compiler.once(() => {
    for (let { step, item } = code.data; step < steps.length; step++, item = 0) {
      const statement = steps[step]?.statement;
      const expression = statement?.kind === "data" ? statement.values[item] : undefined;
      if (!expression) continue;
      const operand =
        operands.get(expression) ??
        late.borrow({ unit: code.unit, index: step }, () => valueOf(late, expression));
      operands.set(expression, operand);
      const value = read(operand);
      compiler.runtime.budget.process(step - code.data.step);
      code.data = { step, item: item + 1 };
      return value;
    }
    throw new PxError(2, "There is no more DATA");
  });
}

/** Gives the source anew each time that the statement runs, or runs again after a pause. */
function compileTextSource(
  compiler: Compiler,
  from: Expression,
  separator: Expression | undefined,
): () => Source {
  const { context, budget } = compiler.runtime;
  const text = stringOf(compiler, from);
  const given = separator && stringOf(compiler, separator);
  const record = compiler.once(() => read(text));
  const begin = compiler.once(() => ({
    mark: (given && read(given).charAt(0)) || String.fromCharCode(context.parameters.FS),
    start: 0,
  }));
  let request: { whole: ByteString; cursor: ReturnType<typeof begin>; wantsString: boolean };
  // In an object, for the journal would count a string's bytes a second time.
  const nextField = compiler.once((): { value: Value } => {
    const { whole, cursor, wantsString } = request;
    const found = whole.indexOf(cursor.mark, cursor.start);
    const end = found < 0 ? whole.length : found;
    const field = whole.slice(cursor.start, end);
    cursor.start = end + 1;
    budget.process(field.length);
    return { value: wantsString ? field : toNumber(field, context) };
  });
  return () => {
    const whole = record();
    const cursor = begin();
    return (wantsString) => {
      request = { whole, cursor, wantsString };
      return nextField().value;
    };
  };
}

function compileReceiver(compiler: Compiler, item: PlainItem): (source: Source) => void {
  if (item.kind === "skip") return (source) => source(true);
  const place = item.value;
  if (place.kind === "whole-array") {
    const slot = compiler.variables.array(place.name);
    const repeat = compiler.repeater();
    const wantsString = isStringName(place.name);
    return (source) => {
      const array = slot.dimensioned;
      repeat(array.values.length, (index) => array.set(index, fitted(place.name, source(wantsString))));
    };
  }
  if (place.kind !== "variable" && place.kind !== "opaque")
    throw new PxError(20, "READ DATA reads only into variables");
  const store = storeOf(compiler, place);
  const wantsString = typeOf(place) === "string";
  let value: Value = 0;
  const keep = compiler.once(() => store(value));
  return (source) => {
    value = source(wantsString);
    keep();
  };
}

function compileReadData(compiler: Compiler, { from, items, options }: StatementOf<"read-data">): Run {
  takeOptions(compiler, options, ["SEP"]);
  const fromData = from ? undefined : compileDataSource(compiler);
  const open = from
    ? compileTextSource(compiler, from, optionValue(options, "SEP"))
    : () => fromData as Source;
  const receivers = compileItems(compiler, items, (item) => compileReceiver(compiler, item));
  return thenNext(compiler, () => {
    const source = open();
    for (const receive of receivers) receive(source);
  });
}

function compileRestore(compiler: Compiler, { target }: StatementOf<"restore">): Run {
  if (!target) {
    const code = codeWithData(compiler);
    return thenNext(compiler, () => (code.data = FIRST_DATA));
  }
  const at = findTarget(compiler.code, target);
  if (!at) throw missingTarget(target);
  return thenNext(compiler, () => (at.code.data = { step: at.index, item: 0 }));
}

export const DATA = {
  data: { syntax: "DATA value,…", summary: "Any expressions.", compile: passOver },
  "read-data": {
    syntax: "READ DATA [FROM text$[,SEP=byte$] TO] variable,…",
    summary: "Past the last value, Error #2.",
    compile: compileReadData,
  },
  restore: { syntax: "RESTORE [line]", summary: "Sets where READ DATA goes on.", compile: compileRestore },
  iolist: {
    syntax: "IOLIST item,…",
    summary: "For `IOL=line` in PRINT, INPUT, READ DATA, CALL and ENTER. No field formats.",
    compile: passOver,
  },
} satisfies Partial<Directives>;
