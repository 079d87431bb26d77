import type { ByteString } from "../../language/bytes";
import { LIMITS } from "../../language/limits";
import type { Runtime } from "../engine/runtime";
import { PARAMETER_DEFAULTS, type ParameterName } from "../values/context";

export function isHonoured(name: string): name is ParameterName {
  return Object.hasOwn(PARAMETER_DEFAULTS, name);
}

/** PRM(). One that the emulator ignores is 0 until the program sets it. */
export function parameterValue({ context, idleParameters }: Runtime, name: string): number {
  return isHonoured(name) ? context.parameters[name] : (idleParameters.get(name) ?? 0);
}

export function listParameters({ context, idleParameters }: Runtime): ByteString {
  return [...Object.entries(context.parameters), ...idleParameters]
    .map(([name, value]) => (value > 1 ? `'${name}'=${value}` : `${value ? "" : "-"}'${name}'`))
    .join(",");
}

/** The name in `'FL'`, `ESC+"FL"` or `"FL"`. */
export function bareName(text: ByteString): string {
  // No name is longer than a line, and changing the case of megabytes is slow.
  return text
    .slice(0, LIMITS.lineLength.value)
    .replace(/^\x1b|^'|'$/g, "")
    .toUpperCase();
}
