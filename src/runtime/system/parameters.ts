import type { ByteString } from "../../language/bytes";
import { LIMITS } from "../../language/limits";
import { REFERENCE } from "../../language/reference/table";
import type { Runtime } from "../engine/runtime";
import { PARAMETER_DEFAULTS, type ParameterName } from "../values/context";

export function isHonoured(name: string): name is ParameterName {
  return Object.hasOwn(PARAMETER_DEFAULTS, name);
}

/** What 'BX' sets. Turning it off gives each its first value again. */
// prettier-ignore
export const BBX_PARAMETERS: Readonly<Record<string, number>> = {
  AD: 1, B0: 1, BT: 1, BY: 0, CD: 1, DC: 1, EX: 1, FF: 3, I0: 1, KR: 1, MP: 1, NR: 1, OP: 1, QS: 1, RS: 1, WK: 1, XF: 1,
};

/** -1 for a name that PxPlus does not have. */
function initialValue(name: string): number {
  const entry = REFERENCE.parameter.get(name);
  return entry ? (entry.initial ?? 0) : -1;
}

/** PRM(). */
export function parameterValue({ context, idleParameters }: Runtime, name: string): number {
  return isHonoured(name) ? context.parameters[name] : (idleParameters.get(name) ?? initialValue(name));
}

export function setParameter(runtime: Runtime, name: string, given: number): void {
  const value = REFERENCE.parameter.get(name)?.isSwitch ? Number(given !== 0) : given;
  if (isHonoured(name)) runtime.context.parameters[name] = value;
  else runtime.idleParameters.set(name, value);
  if (name !== "BX") return;
  for (const [other, on] of Object.entries(BBX_PARAMETERS))
    setParameter(runtime, other, value ? on : initialValue(other));
}

export function listParameters(runtime: Runtime): ByteString {
  return Array.from(REFERENCE.parameter.values(), ({ name, isSwitch }) => {
    const value = parameterValue(runtime, name);
    return isSwitch ? `${value ? "" : "-"}'${name}'` : `'${name}'=${value}`;
  }).join(",");
}

/** The name in `'FL'`, `ESC+"FL"` or `"FL"`. */
export function bareName(text: ByteString): string {
  // No name is longer than a line, and changing the case of megabytes is slow.
  return text
    .slice(0, LIMITS.lineLength.value)
    .replace(/^\x1b|^'|'$/g, "")
    .toUpperCase();
}
