import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import { HIGHEST_PREFIX } from "../engine/prefixes";
import type { Runtime } from "../engine/runtime";
import { integerAt, stringAt, type Arguments } from "../functions/built-in";
import { HOUR_MILLISECONDS } from "../functions/calendar";
import { fromFloat, toInteger, type Value } from "../values/value";
import { withValues, type SystemFunction } from "./definition";
import { bareName, parameterValue } from "./parameters";
import { programName } from "./program-name";

function globalString(args: Arguments, { globalStrings }: Runtime): ByteString {
  const name = stringAt(args, 0);
  if (args.length > 1) globalStrings.set(name, stringAt(args, 1));
  const value = globalStrings.get(name);
  if (value === undefined) throw new PxError(23, `There is no global string ${quoted(name)}`);
  return value;
}

function randomNumber(args: Arguments, { random }: Runtime): number {
  const bound = integerAt(args, 0, "RND's argument");
  if (bound < 0) random.seed(bound);
  return bound > 0 ? Math.floor(random.next() * bound) : random.fraction();
}

function prefix([which = 0]: Arguments, { prefixes, level }: Runtime): ByteString {
  if (which === -1) return prefixes.file?.name ?? "";
  // Any other string would be a virtual directory, which cannot be set.
  if (typeof which === "string") return which === programName(level) ? prefixes.get("program") : "";
  return prefixes.get(toInteger(which, 0, HIGHEST_PREFIX, "A prefix's number"));
}

function timer(args: Arguments, runtime: Runtime): Value {
  const code = integerAt(args, 0, "TMR's argument");
  const now = runtime.host.now();
  const milliseconds = now - (code === 3 ? runtime.startedAt : runtime.timerStartedAt);
  if (code === 0) runtime.timerStartedAt = now;
  return fromFloat(milliseconds / (code === 2 ? HOUR_MILLISECONDS : 1000));
}

export function sessionFunctions(): SystemFunction[] {
  return [
    { name: "GBL", note: "No `DELETE` or `LIST`.", compile: withValues(globalString) },
    { name: "PFX", compile: withValues(prefix) },
    {
      name: "PRM",
      compile: withValues((args, runtime) => parameterValue(runtime, bareName(stringAt(args, 0)))),
    },
    { name: "RND", note: "The numbers are not PxPlus's.", compile: withValues(randomNumber) },
    { name: "TMR", compile: withValues(timer) },
  ];
}
