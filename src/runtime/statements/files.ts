import { UnsupportedError } from "../../language/errors";
import { compileFileCommand } from "../files/commands";
import { compileNextRecord, compileSelect } from "../files/select";
import { onFileOrDevice } from "../files/transfers";
import type { Directives } from "./directive";

export const FILES = {
  write: {
    syntax: "WRITE [LOCK], INSERT, UPDATE (channel,option,…) item,…",
    summary: "Writes a record of fields to a [data file](data-files.md).",
    compile: onFileOrDevice((_, { verb = "WRITE" }) => {
      throw new UnsupportedError(`${verb} to a terminal or a printer`);
    }),
  },
  file: {
    syntax: "KEYED, DIRECT, SORT, INDEXED, SERIAL, FILE, ERASE, REFILE, RENAME, LOCK, UNLOCK, PURGE, REMOVE",
    summary: "On [data files](data-files.md), which are in memory.",
    compile: compileFileCommand,
  },
  select: {
    syntax:
      "SELECT [RECORD|KEY] item,… FROM name$|channel [BEGIN key$] [END key$] [WHERE condition] … NEXT RECORD",
    summary: "With KNO=, REC= and ERR=. No joins.",
    compile: compileSelect,
  },
  "next-record": { compile: compileNextRecord },
} satisfies Partial<Directives>;
