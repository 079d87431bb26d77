import type { EntryKind } from "../language/reference/table";
import { FUNCTIONS } from "./functions/table";
import { DIRECTIVES } from "./statements/table";
import { systemFunctions } from "./system/functions";
import { isHonoured } from "./system/parameters";
import { SYSTEM_VARIABLES } from "./system/variables";

export interface Support {
  readonly runs: boolean;
  /** How the emulator differs from PxPlus, in Markdown. */
  readonly note?: string;
}

/** Whether the emulator runs an entry of the reference table. */
export function supportOf(kind: EntryKind, name: string): Support {
  switch (kind) {
    case "directive": {
      const written = new RegExp(`(^\\[?|[,…] \\[?)${name}\\b`);
      return { runs: Object.values(DIRECTIVES).some(({ syntax = "" }) => written.test(syntax)) };
    }
    case "function":
      return {
        runs: FUNCTIONS.has(name) || systemFunctions().some(({ syntax }) => syntax.startsWith(`${name}(`)),
      };
    case "variable":
      return { runs: name in SYSTEM_VARIABLES };
    case "parameter":
      return { runs: isHonoured(name) };
  }
}
