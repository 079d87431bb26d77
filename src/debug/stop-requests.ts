import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { errorHeading } from "../language/errors";
import type { Instruction } from "../runtime/engine/code";
import { statementsFor } from "./console-run";
import type { DebugRun } from "./debug-run";
import { Refusal } from "./host";
import type { DebugState, Handlers } from "./requests";
import type { DebugStop } from "./stop";

const ADVICE = {
  retry: "Change a value, and Continue tries the statement again. Otherwise it ends the run.",
  goAround: "GOTO in the Debug Console moves the program to another line. Otherwise Continue ends the run.",
};

/** The requests that look at a run, or change it, while it is at a stop. */
export function stopRequests(state: DebugState): Handlers {
  const { host, inspector, sources } = state;

  const stopped = (): { run: DebugRun; stop: DebugStop } => {
    const { run } = state;
    if (!run?.stop) throw new Refusal("The program is not at a stop. Pause it first.");
    return { run, stop: run.stop };
  };

  /** A frame's id is its place in the stack, from 1. */
  const statementOf = (frameId = 1): Instruction => {
    const frame = stopped().stop.frames[frameId - 1];
    if (!frame) throw new Refusal("That frame has returned.");
    return frame.at;
  };

  return {
    async stackTrace({ startFrame = 0, levels }: Dap.StackTraceArguments) {
      const frames = state.run?.stop?.frames ?? [];
      const asked = frames.slice(startFrame, levels ? startFrame + levels : undefined);
      return { stackFrames: await sources.describe(asked, startFrame + 1), totalFrames: frames.length };
    },

    async source({ sourceReference }: Dap.SourceArguments) {
      return { content: (await sources.read({ sourceReference })).text };
    },

    exceptionInfo() {
      const { error } = stopped().stop;
      if (!error) throw new Refusal("The program has not stopped at an error.");
      const { message, number, untrapped } = error;
      const heading = number === undefined ? "The emulator cannot go on" : errorHeading(number);
      const advice = number === undefined ? ADVICE.goAround : ADVICE.retry;
      const cause = message.replace(`${heading}. `, "");
      return {
        exceptionId: heading,
        description: untrapped ? `${cause}.\n${advice}` : `${cause}.`,
        breakMode: untrapped ? "unhandled" : "always",
      };
    },

    scopes: ({ frameId }: Dap.ScopesArguments) => ({ scopes: inspector.scopes(statementOf(frameId)) }),

    variables: (args: Dap.VariablesArguments) => ({ variables: inspector.variables(args) }),

    setVariable(args: Dap.SetVariableArguments) {
      const { run } = stopped();
      const described = inspector.set(args);
      run.noteChange();
      return described;
    },

    async evaluate({ expression, frameId, context }: Dap.EvaluateArguments) {
      const at = statementOf(frameId);
      const statements = context === "repl" ? statementsFor(expression) : undefined;
      if (statements === undefined) {
        const { value, ...described } = inspector.evaluate(expression, at, context === "clipboard");
        return { ...described, result: value };
      }
      if (at.code.scope !== statementOf().code.scope) {
        throw new Refusal("Statements run in the program that was called last. Choose it in the Call Stack.");
      }
      const { output, problem } = await stopped().run.execute(statements);
      if (problem !== undefined) throw new Refusal([output, problem].filter(Boolean).join("\n"));
      return { result: output, variablesReference: 0 };
    },

    /** Not of the protocol: shows a string of the Variables view in the decoder, or the load of a key. */
    decode({ variablesReference, name }: { variablesReference: number; name: string }) {
      const { get, key } = inspector.item(variablesReference, name);
      const load = key && stopped().run.supervised.machine.loads.loadOf(key.table, key.code);
      if (load) return host.showLoad(load);
      const value = get?.();
      if (typeof value !== "string") throw new Refusal(`${name} is not a string.`);
      host.showBytes(name, value);
    },
  };
}
