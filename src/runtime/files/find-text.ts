import { limitMessage, LIMITS } from "../../language/limits";
import { basePaths, isInside, type ProgramFiles } from "../find-program";
import type { TextLookup } from "../host";

/** A host's files, as `findProgram` has them. */
export interface TextFiles extends Omit<ProgramFiles, "read"> {
  size(realPath: string): Promise<number>;
  read(realPath: string): Promise<{ id: string; bytes: Uint8Array }>;
}

/** Finds the file that OPEN names where CALL would find a program, but adds no extension. */
export async function findText(
  name: string,
  callerPath: string | undefined,
  files: TextFiles,
): Promise<TextLookup> {
  // A path that is outside is never looked at, so it is free for a file in memory.
  for (const path of basePaths(name, callerPath, files.roots).filter((one) => isInside(one, files.roots))) {
    const real = await files.realFile(path);
    if (real === undefined) continue;
    if (!isInside(real, files.roots))
      return { problem: `it is a link that may lead out of ${files.rootsName}` };
    if ((await files.size(real)) <= LIMITS.textFile.value) return files.read(real);
    return { problem: `it is too large, or a real PxPlus data file. ${limitMessage("textFile")}` };
  }
  return undefined;
}
