import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { storeOf } from "../compile/references";
import { Instruction, type Run } from "../engine/code";
import { declined, type ErrorHandler } from "../engine/errors";
import { resultOf, type Invocation } from "../engine/level";
import { thenNext } from "./directive";
import { startSubprogram } from "./invocation";
import { compileText } from "./session";

/** Stands in for the statement that failed: it calls the handler, and comes back to learn how that ended. */
function callHandler(name: ByteString, error: PxError, failed: Instruction): Instruction {
  const { code, index } = failed;
  const invocation: Invocation = { handlesError: true };
  const start = (): Instruction => {
    try {
      return startSubprogram(standIn, { kind: "call", name, args: [] }, invocation);
    } catch (thrown) {
      if (!(thrown instanceof PxError)) throw thrown;
      throw declined(
        new PxError(54, `${thrown.message}. It was to take Error #${error.number}: ${error.message}`),
      );
    }
  };
  const standIn: Instruction = new Instruction(code, index, () => {
    if (!invocation.outcome) return start();
    const raised = invocation.outcome.error;
    if (raised) throw declined(raised.number === error.number ? error : raised);
    return code.at(standIn.index);
  });
  return standIn;
}

function handlerNamed(name: ByteString): ErrorHandler {
  // PxPlus's own handlers report the error, which the emulator does without them.
  const isUtility = name.startsWith("*");
  return { name, call: (error, failed) => (isUtility ? undefined : callHandler(name, error, failed)) };
}

export function compileErrorHandler(compiler: Compiler, statement: StatementOf<"error-handler">): Run {
  const name = compileText(compiler, statement);
  return thenNext(compiler, () => {
    const given = name();
    compiler.runtime.errorHandler = given === "" ? undefined : handlerNamed(given);
  });
}

/** Like `callHandler`, it stands in for the statement that was interrupted, which takes any error that it raises. */
function callEscapeHandler(name: ByteString, { code, index }: Instruction): Instruction {
  const invocation: Invocation = {};
  const standIn: Instruction = new Instruction(code, index, () => {
    if (!invocation.outcome) return startSubprogram(standIn, { kind: "call", name, args: [] }, invocation);
    resultOf(invocation.outcome);
    return code.at(standIn.index);
  });
  return standIn;
}

export function compileEscapeHandler(compiler: Compiler, statement: StatementOf<"escape-handler">): Run {
  const text = compileText(compiler, statement);
  return thenNext(compiler, () => {
    const name = text();
    compiler.runtime.escapeHandler =
      name === "" ? undefined : { name, call: (at) => callEscapeHandler(name, at) };
  });
}

export function compileReadErrorHandler(
  compiler: Compiler,
  { of, target }: StatementOf<"read-error-handler">,
): Run {
  const store = storeOf(compiler, target);
  return thenNext(compiler, () => store(compiler.runtime[`${of}Handler`]?.name ?? ""));
}
