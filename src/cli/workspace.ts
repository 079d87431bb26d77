import { realpathSync } from "node:fs";
import type { SourceFile } from "../analysis/workspace";
import type { ProgramSearch } from "../editing/workspace";
import type { Encoding } from "../language/encoding";
import { parseProgram } from "../language/program";
import { calledProgramFinder, folderOf } from "./called-programs";
import { findSources } from "./find-sources";
import { readSourceFile } from "./source-file";

/** The programs in `paths`, or else those beside `file`. Standard input has no callers. */
export function workspaceAround(
  file: SourceFile,
  paths: readonly string[] | undefined,
  encoding: Encoding | undefined,
): ProgramSearch {
  if (file.id === "-") return { find: () => Promise.resolve(undefined), programs: () => Promise.resolve([]) };
  const real = realpathSync.native(file.id);
  const isOwn = (path: string): boolean => realpathSync.native(path) === real;
  const others = paths
    ? findSources(paths, (error) => {
        throw error;
      })
    : findSources([folderOf(file.id)], () => {}, { subfolders: false });
  return {
    async find(name, from) {
      // A caller may reach the file from its own folder, or as if it lay beside it.
      const found =
        (await calledProgramFinder(folderOf(from), encoding)(name, from)) ??
        (await calledProgramFinder(folderOf(file.id), encoding)(name, file.id));
      return found && isOwn(found.id) ? file : found;
    },
    async programs(matching) {
      const found: SourceFile[] = [];
      for (const path of others) {
        const source = await readSourceFile(path, encoding);
        if ("refusal" in source || !matching.test(source.text) || isOwn(path)) continue;
        found.push({ id: path, program: parseProgram(source.text, source.encoding) });
      }
      return found;
    },
  };
}
