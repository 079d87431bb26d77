import { passOver, thenNext, type Directives } from "./directive";
import { compileErrorHandler, compileReadErrorHandler } from "./error-handler";
import { compileAddr, compileDrop, compilePrefix, compileSetFid, compileStart } from "./session";
import { compileDump, compileSetTrace } from "./tracing";

export const SESSION = {
  prefix: { syntax: "PREFIX", summary: "No `FILE` or `DIRECTORY`. A location outside the workspace is passed over.", compile: compilePrefix },
  setfid: { syntax: "SETFID", compile: compileSetFid },
  addr: { syntax: "ADDR", compile: compileAddr },
  drop: { syntax: "DROP", compile: compileDrop },
  start: { syntax: "START", summary: "No other task, and no change to the limit on memory.", compile: compileStart },
  "error-handler": { syntax: "ERROR_HANDLER", summary: "With a `*` utility, errors stop the program as if there were none.", compile: compileErrorHandler },
  "read-error-handler": { compile: compileReadErrorHandler },
  settrace: { syntax: "SETTRACE", summary: "To a channel, and `SETTRACE PRINT`. No trace window.", compile: compileSetTrace },
  endtrace: { syntax: "ENDTRACE", compile: (compiler) => thenNext(compiler, () => (compiler.runtime.tracer = undefined)) },
  dump: { syntax: "DUMP", summary: "No `OBJECT`, `GOTO` or `DISABLE`.", compile: compileDump },
  table: { syntax: "TABLE", compile: passOver },
} satisfies Partial<Directives>;
