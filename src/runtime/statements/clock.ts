import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { numberOf, stringOf } from "../compile/expressions";
import type { Run } from "../engine/code";
import { Operand, read } from "../engine/operand";
import type { Runtime } from "../engine/runtime";
import { checkedDay, fullYear, HOUR_MILLISECONDS } from "../functions/calendar";
import { toFloat } from "../values/value";
import { required, thenNext, type Directives } from "./directive";

/** Month, day and year, whatever DAY_FORMAT says. */
const DATE = /^(\d\d?)\D(\d\d?)\D(\d{4}|\d\d)$/;

/** `change` sets a date's local fields and returns its new time. */
function moveClock(runtime: Runtime, change: (now: Date) => number): void {
  const now = runtime.context.now();
  const before = now.getTime();
  runtime.clockOffset += change(now) - before;
}

function setDay(runtime: Runtime, text: ByteString): void {
  const fields = DATE.exec(text);
  if (!fields) throw new PxError(41, `SETDAY takes a month, a day and a year, not ${quoted(text)}`);
  const [month = 0, day = 0, givenYear = 0] = fields.slice(1).map(Number);
  const year = fullYear(givenYear, runtime.context);
  checkedDay(year, month, day);
  moveClock(runtime, (now) => now.setFullYear(year, month - 1, day));
}

function compileSetDay(compiler: Compiler, { value }: StatementOf<"setday">): Run {
  const { runtime } = compiler;
  const operand = value ? stringOf(compiler, value) : new Operand("");
  return thenNext(compiler, () => {
    const text = read(operand);
    if (text === "") runtime.clockOffset = 0;
    else setDay(runtime, text);
  });
}

function compileSetTime(compiler: Compiler, { value }: StatementOf<"settime">): Run {
  const operand = numberOf(compiler, required(value, "SETTIME"));
  return thenNext(compiler, () => {
    const hours = toFloat(read(operand));
    if (hours < 0 || hours > 24) throw new PxError(41, `SETTIME takes 0 to 24 hours, not ${hours}`);
    moveClock(compiler.runtime, (now) => now.setHours(0, 0, 0, Math.round(hours * HOUR_MILLISECONDS)));
  });
}

export const CLOCK = {
  setday: { names: ["SETDAY"], compile: compileSetDay },
  settime: { names: ["SETTIME"], compile: compileSetTime },
} satisfies Partial<Directives>;
