import { CONTROL_DIRECTIVES } from "./control-directives";
import { byName, type Entry, type ParameterEntry, type ValueEntry } from "./entry";
import { FILE_DIRECTIVES } from "./file-directives";
import { PARAMETERS } from "./parameters";
import { PROGRAM_DIRECTIVES } from "./program-directives";
import { SYSTEM_DIRECTIVES } from "./system-directives";
import { SYSTEM_FUNCTIONS } from "./system-functions";
import { VALUE_FUNCTIONS } from "./value-functions";
import { VARIABLES } from "./variables";

export interface Reference {
  readonly directive: ReadonlyMap<string, Entry>;
  readonly function: ReadonlyMap<string, ValueEntry>;
  readonly variable: ReadonlyMap<string, ValueEntry>;
  readonly parameter: ReadonlyMap<string, ParameterEntry>;
}

export type EntryKind = keyof Reference;

/** Every directive, function, system variable and system parameter, by name in alphabetical order. */
export const REFERENCE: Reference = {
  directive: byName(
    { ...PROGRAM_DIRECTIVES, ...FILE_DIRECTIVES, ...CONTROL_DIRECTIVES, ...SYSTEM_DIRECTIVES },
    (name, [summary, ...forms]) => ({ name, summary, forms: forms.length > 0 ? forms : [name] }),
  ),
  function: byName({ ...VALUE_FUNCTIONS, ...SYSTEM_FUNCTIONS }, (name, [returns, summary, ...forms]) => ({
    name,
    returns,
    summary,
    forms,
  })),
  variable: byName(VARIABLES, (name, [returns, summary]) => ({ name, returns, summary, forms: [name] })),
  parameter: byName(PARAMETERS, (name, [takes, initial, summary]) => ({
    name,
    isSwitch: takes === "switch",
    initial,
    summary,
    forms: [takes === "number" ? `SET_PARAM '${name}'=number` : `SET_PARAM [-]'${name}'`],
  })),
};
