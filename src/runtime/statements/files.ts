import { UnsupportedError } from "../../language/errors";
import type { Directives } from "./directive";

function refuse(directive: string): never {
  throw new UnsupportedError(`data files (${directive})`);
}

export const FILES = {
  write: { compile: (_, { verb = "WRITE" }) => refuse(verb) },
  file: { compile: (_, { verb }) => refuse(verb) },
  select: { compile: () => refuse("SELECT") },
  "next-record": { compile: () => refuse("NEXT RECORD") },
} satisfies Partial<Directives>;
