import type { Expression } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { StatementOf } from "../../language/statements";
import { Compiler } from "../compile/compiler";
import { stringOf, valueOf } from "../compile/expressions";
import { recordPrefix, withPrefix } from "../compile/io-lists";
import { compileItems, type PlainItem } from "../compile/items";
import { findTarget, missingTarget } from "../compile/jumps";
import { optionValue, takeOptions } from "../compile/options";
import { compileLayout } from "../compile/records";
import { storeOf } from "../compile/references";
import { FIRST_DATA, type Code, type Run } from "../engine/code";
import { read, type Operand } from "../engine/operand";
import { fitted } from "../engine/variables";
import { separatorOf, type Context } from "../values/context";
import { parseNumber } from "../values/number-text";
import type { Num, Value } from "../values/value";
import { passOver, thenNext, type Directives } from "./directive";

/** Gives the next value. */
type Source = () => Value;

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

function compileReadText(
  compiler: Compiler,
  from: Expression,
  { items, options }: StatementOf<"read-data">,
): Run {
  const { context } = compiler.runtime;
  const text = stringOf(compiler, from);
  const separator = optionValue(options, "SEP");
  const given = separator && stringOf(compiler, separator);
  const layout = compileLayout(compiler, items, recordPrefix(compiler, options));
  return thenNext(compiler, () =>
    layout.split(read(text), (given && read(given).charAt(0)) || separatorOf(context)),
  );
}

function compileReceiver(compiler: Compiler, item: PlainItem): (source: Source) => void {
  if (item.kind === "skip") return (source) => source();
  const place = item.value;
  if (place.kind === "whole-array") {
    const slot = compiler.variables.array(place.name);
    const repeat = compiler.repeater();
    return (source) => {
      const array = slot.dimensioned;
      repeat(array.values.length, (index) => array.set(index, fitted(place.name, source())));
    };
  }
  if (place.kind !== "variable" && place.kind !== "array-operation" && place.kind !== "opaque")
    throw new PxError(20, "READ DATA reads only into variables");
  const store = storeOf(compiler, place);
  let value: Value = 0;
  const keep = compiler.once(() => store(value));
  return (source) => {
    value = source();
    keep();
  };
}

function compileReadData(compiler: Compiler, statement: StatementOf<"read-data">): Run {
  const { from, items, options } = statement;
  takeOptions(compiler, options, ["SEP", "REC"]);
  if (from) return compileReadText(compiler, from, statement);
  const source = compileDataSource(compiler);
  const prefix = recordPrefix(compiler, options);
  const receivers = compileItems(compiler, items, (item) =>
    compileReceiver(compiler, withPrefix(item, prefix) as PlainItem),
  );
  return thenNext(compiler, () => {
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
  data: { names: ["DATA"], compile: passOver },
  "read-data": { names: ["READ DATA"], compile: compileReadData },
  restore: { names: ["RESTORE"], compile: compileRestore },
  iolist: {
    names: ["IOLIST"],
    note: "Every format but `STR(+)`. Of the checks, MAX, MIN and PRC.",
    compile: passOver,
  },
} satisfies Partial<Directives>;
