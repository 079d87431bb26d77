import { UnsupportedError } from "../../language/errors";
import { compileFileCommand } from "../files/commands";
import { compileNextRecord, compileSelect } from "../files/select";
import { onFileOrDevice } from "../files/transfers";
import type { Directives } from "./directive";

export const FILES = {
  write: {
    names: ["WRITE", "INSERT", "UPDATE"],
    compile: onFileOrDevice((_, { verb = "WRITE" }) => {
      throw new UnsupportedError(`${verb} to a terminal or a printer`);
    }),
  },
  file: {
    names: [
      "KEYED",
      "DIRECT",
      "SORT",
      "INDEXED",
      "SERIAL",
      "FILE",
      "ERASE",
      "REFILE",
      "RENAME",
      "LOCK",
      "UNLOCK",
      "FLUSH",
      "PURGE",
      "REMOVE",
    ],
    note: "The file is in memory.",
    compile: compileFileCommand,
  },
  select: { names: ["SELECT"], note: "No joins.", compile: compileSelect },
  "next-record": { names: ["NEXT RECORD"], compile: compileNextRecord },
} satisfies Partial<Directives>;
