import { isHotKey } from "../../devices/keyboard/ctl-table";
import { isDriverEnding, isHotKeyHandler } from "../../language/utilities";
import type { Compiler } from "../compile/compiler";
import type { Instruction } from "../engine/code";
import { compileInvocation } from "./invocation";

/** Those above it are keys for PxPlus's own utilities. */
const FIRST_USER_HOT_KEY = -10;

/**
 * What PxPlus's *CONTROL does with a CTL value: it calls the key's program in a window of its own. The result
 * is that program's first statement. When the statement runs again after it, there is none.
 */
export function compileHotKeyCall(compiler: Compiler): (ctl: number) => Instruction | undefined {
  const { runtime, instruction } = compiler;
  const invoke = compileInvocation(compiler);
  return (ctl) => {
    if (!isHotKey(ctl)) return undefined;
    if (ctl > FIRST_USER_HOT_KEY) {
      const message = `CTL ${ctl} calls one of PxPlus's own utilities, which the emulator lacks, so the key did nothing`;
      runtime.terminal.main.warn(message, instruction.place);
      return undefined;
    }
    const start = invoke({ kind: "call", name: `$CTL${ctl}`, args: [] });
    if (start) runtime.level.floor.onLeaving(runtime.terminal, runtime.terminal.coverScreen());
    return start;
  };
}

/** Adds the two utilities that the emulator has to CALL. */
export function compileCallWithUtilities(compiler: Compiler): ReturnType<typeof compileInvocation> {
  const invoke = compileInvocation(compiler);
  const callHotKey = compileHotKeyCall(compiler);
  // The key's program may do input of its own.
  const pressed = compiler.once(() => compiler.runtime.registers.ctl);
  return (request) => {
    if (isDriverEnding(request.name)) return undefined;
    return isHotKeyHandler(request.name) ? callHotKey(pressed()) : invoke(request);
  };
}
