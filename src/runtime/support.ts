import type { EntryKind } from "../language/reference/table";
import { FUNCTIONS } from "./functions/table";
import { PROMPT_ONLY } from "./statements/refusals";
import { DIRECTIVES } from "./statements/table";
import { systemFunctions } from "./system/functions";
import { isHonoured } from "./system/parameters";
import { SYSTEM_VARIABLES } from "./system/variables";

export interface Support {
  readonly runs: boolean;
  /** How the emulator differs from PxPlus, in Markdown. */
  readonly note?: string;
}

/** What runs without a definition, because the parser or the console takes it. */
const REMARK = "REM";
const POSITION = "@";

function definitionsOf(kind: EntryKind, name: string): readonly { readonly note?: string }[] {
  switch (kind) {
    case "directive":
      if (PROMPT_ONLY.includes(name)) return [{ note: "Only by itself at the prompt." }];
      return name === REMARK ? [{}] : Object.values(DIRECTIVES).filter(({ names }) => names?.includes(name));
    case "function":
      return name === POSITION
        ? [{}]
        : [...FUNCTIONS.values(), ...systemFunctions()].filter((one) => one.name === name);
    case "variable":
      return SYSTEM_VARIABLES[name] ? [SYSTEM_VARIABLES[name]] : [];
    case "parameter":
      return isHonoured(name) ? [{}] : [];
  }
}

/** Whether the emulator runs an entry of the reference table. */
export function supportOf(kind: EntryKind, name: string): Support {
  const definitions = definitionsOf(kind, name);
  return { runs: definitions.length > 0, note: definitions.find(({ note }) => note)?.note };
}
