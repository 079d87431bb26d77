import type { ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import type { SessionCommand, StatementOf } from "../../language/statements";
import { typeOf } from "../../language/types";
import type { Compiler } from "../compile/compiler";
import { integerOf, scannedStringOf } from "../compile/expressions";
import { channelOf, takeOptions } from "../compile/options";
import type { Run } from "../engine/code";
import { endSession, restartWith } from "../engine/flow";
import { Operand, read } from "../engine/operand";
import { HIGHEST_PREFIX } from "../engine/prefixes";
import { lookupFile } from "../files/lookup-file";
import { thenNext } from "./directive";
import { locate } from "./invocation";

const LONGEST_FID = 12;

/** The one string that most of these directives take. Without it, the empty one. */
export function compileText(
  compiler: Compiler,
  { values: [value, extra], options }: SessionCommand,
): () => ByteString {
  takeOptions(compiler, options);
  if (extra) throw new PxError(20, "This directive takes one string");
  const operand = value ? scannedStringOf(compiler, value) : new Operand("");
  return () => read(operand);
}

export function compilePrefix(compiler: Compiler, statement: StatementOf<"prefix">): Run {
  const text = compileText(compiler, statement);
  const { number, form } = statement;
  const index = number
    ? integerOf(compiler, number, [0, HIGHEST_PREFIX], "A prefix's number")
    : new Operand(0);
  const { prefixes } = compiler.runtime;
  return thenNext(compiler, () => {
    if (form === "ENABLE" || form === "DISABLE") return prefixes.enable(read(index), form === "ENABLE");
    const given = text();
    if (form === "FILE") prefixes.file = given === "" ? undefined : lookupFile(compiler, given);
    else prefixes.set(form ? "program" : read(index), given);
  });
}

export function compileSetFid(compiler: Compiler, statement: StatementOf<"setfid">): Run {
  const text = compileText(compiler, statement);
  const channel = channelOf(compiler, statement.number);
  return thenNext(compiler, () => {
    const number = read(channel);
    const fid = text();
    if (number === 0 && fid.length > LONGEST_FID)
      throw new PxError(46, `FID(0) has at most ${LONGEST_FID} characters`);
    compiler.runtime.channels.setFid(number, fid);
  });
}

export function compileAddr(compiler: Compiler, statement: StatementOf<"addr">): Run {
  const name = compiler.once(compileText(compiler, statement));
  const { runtime } = compiler;
  return thenNext(compiler, () => {
    const mustBeNew = runtime.context.parameters.BX !== 0;
    runtime.library.keep(name(), runtime.level.code.unit, mustBeNew);
  });
}

export function compileDrop(compiler: Compiler, statement: StatementOf<"drop">): Run {
  const name = compileText(compiler, statement);
  return thenNext(compiler, () => compiler.runtime.library.drop(name()));
}

/** The amount of memory is passed over. */
export function compileStart(
  compiler: Compiler,
  { values: [memory, program], options }: StatementOf<"start">,
): Run {
  takeOptions(compiler, options);
  if (memory && typeOf(memory) === "string") throw new UnsupportedError("starting another task");
  const { runtime } = compiler;
  const operand = program && scannedStringOf(compiler, program);
  const name = compiler.once(() => operand && read(operand));
  return () => {
    const given = name();
    const found = given ? locate(runtime, given) : undefined;
    runtime.unwind();
    runtime.clockOffset = 0;
    if (!found || !runtime.context.parameters.QS) runtime.forgetSession();
    runtime.main.code.scope.variables.clear();
    runtime.channels.closeLocal();
    runtime.terminal.closeWindows();
    runtime.reset();
    return found ? restartWith(runtime, found.unit).at(found.entry) : endSession(runtime);
  };
}
