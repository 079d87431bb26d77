// The manifest's share of the rule that finds programs: our extensions, and `firstLine`.
import { FIRST_LINE, PROGRAM_EXTENSIONS } from "../../src/language/program-files";
import { manifest } from "../lib/project.mjs";

export default function firstLine(): Record<string, string> {
  const updated = structuredClone(manifest);
  Object.assign(updated.contributes.languages[0], {
    extensions: PROGRAM_EXTENSIONS,
    firstLine: FIRST_LINE.source,
  });
  return { "package.json": JSON.stringify(updated, null, 2) };
}
