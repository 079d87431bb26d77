import { passOver, thenNext, type Directives } from "./directive";
import { compileErrorHandler, compileEscapeHandler, compileReadErrorHandler } from "./error-handler";
import { compileMessageLibrary } from "./message-libraries";
import { compileAddr, compileDrop, compilePrefix, compileSetFid, compileStart } from "./session";
import { compileDump, compileSetTrace } from "./tracing";

export const SESSION = {
  prefix: {
    names: ["PREFIX", "ENABLE", "DISABLE"],
    note: "No `PREFIX DIRECTORY`, and a `PREFIX FILE` gives only paths. A location outside the workspace is passed over.",
    compile: compilePrefix,
  },
  setfid: { names: ["SETFID"], compile: compileSetFid },
  addr: { names: ["ADDR"], compile: compileAddr },
  drop: { names: ["DROP"], compile: compileDrop },
  start: {
    names: ["START"],
    note: "No other task, and no change to the limit on memory.",
    compile: compileStart,
  },
  "error-handler": {
    names: ["ERROR_HANDLER"],
    note: "With a `*` utility, an error stops the run as if there were no handler.",
    compile: compileErrorHandler,
  },
  "escape-handler": { compile: compileEscapeHandler },
  "read-error-handler": { compile: compileReadErrorHandler },
  "message-lib": { names: ["MESSAGE_LIB"], note: "The file is in memory.", compile: compileMessageLibrary },
  settrace: {
    names: ["SETTRACE"],
    note: "To a channel, and `SETTRACE PRINT`. No trace window.",
    compile: compileSetTrace,
  },
  endtrace: {
    names: ["ENDTRACE"],
    compile: (compiler) => thenNext(compiler, () => (compiler.runtime.tracer = undefined)),
  },
  dump: { names: ["DUMP"], note: "No `OBJECT`, `GOTO` or `DISABLE`.", compile: compileDump },
  table: { names: ["TABLE"], compile: passOver },
} satisfies Partial<Directives>;
