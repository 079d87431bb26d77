import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { Runtime } from "../engine/runtime";
import { integerAt, stringAt, type Arguments } from "../functions/built-in";
import { separatorOf } from "../values/context";
import { toInteger } from "../values/value";
import { withValues, type SystemFunction } from "./definition";

/* What a start-up program asks of the process. It learns nothing about the real one. */

/** LWD and HWD. A path that is built on it is looked for beside the program, as a plain name is. */
export const WORKING_DIRECTORY = ".";

/** The lowest position of ARG(). Those below 0 are paths of PxPlus's own, and its command line. */
const FIRST_ARGUMENT = -4;

/** NAR. */
export function argumentCount({ defined }: Runtime): number {
  return Math.max(0, ...Array.from(defined.ARG.entries.keys(), Number));
}

function argument(args: Arguments, runtime: Runtime): ByteString {
  const [first = 0] = args;
  if (typeof first === "string") {
    const delimiter = stringAt(args, 2).charAt(0) || separatorOf(runtime.context);
    const position = toInteger(args[1] ?? 0, 1, Infinity, "ARG's position");
    return first.split(delimiter, Math.min(position, first.length))[position - 1] ?? "";
  }
  const position = toInteger(first, FIRST_ARGUMENT, argumentCount(runtime), "ARG's position");
  return runtime.defined.ARG.get(String(position)) ?? (position === 0 ? "pxplus" : "");
}

function environmentVariable(args: Arguments, { defined, budget }: Runtime): ByteString {
  if (typeof args[0] === "string") return defined.ENV.get(args[0]) ?? "";
  const position = integerAt(args, 0, "ENV's position");
  budget.fuel -= defined.ENV.entries.size;
  // An empty value deletes a variable.
  const entry = [...defined.ENV.entries].filter(([, value]) => value !== "")[position - 1];
  if (!entry) throw new PxError(41, `The environment has no variable number ${position}`);
  return entry.join("=");
}

export function environmentFunctions(): SystemFunction[] {
  return [
    {
      name: "ARG",
      note: "The session has only the arguments that DEF ARG gives it. No `EDIT`.",
      compile: withValues(argument),
    },
    {
      name: "DIR",
      note: `Always \`${WORKING_DIRECTORY}/\`.`,
      compile: withValues(() => `${WORKING_DIRECTORY}/`),
    },
    {
      name: "ENV",
      note: "The environment holds only what DEF ENV puts there.",
      compile: withValues(environmentVariable),
    },
  ];
}
