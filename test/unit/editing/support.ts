import assert from "node:assert/strict";
import { analyse } from "../../../src/analysis/analyse";
import type { SourceFile } from "../../../src/analysis/workspace";
import { applyEdits, type Caution, type Refusal, type Rewrite } from "../../../src/editing/edits";
import type { FileSpan, Workspace } from "../../../src/editing/workspace";
import { positionAt } from "../../../src/language/program";
import { parse } from "../language/support";

/** A workspace of `main` and some other programs. `§` marks the cursor in `main`. */
export function open(main: string, others: Record<string, string> = {}) {
  const files: SourceFile[] = Object.entries({ main: main.replace("§", ""), ...others }).map(
    ([name, text]) => ({
      id: `/app/${name}.pxprg`,
      program: parse(text),
    }),
  );
  const workspace: Workspace = {
    find: async (name) => files.find(({ id }) => id === `/app/${name.toLowerCase()}.pxprg`),
    programs: async (matching) => files.filter(({ program }) => matching.test(program.text)),
    analysisOf: async ({ program }) => analyse(program),
  };
  return { file: files[0]!, offset: main.indexOf("§"), workspace };
}

export const shortName = ({ id }: SourceFile) => id.slice("/app/".length, -".pxprg".length);

/** `main:2 text`. */
export function place({ file, span }: FileSpan) {
  const text = file.program.text.slice(span.start, span.end);
  return `${shortName(file)}:${positionAt(file.program, span.start).line} ${text}`.trim();
}

export const places = (cautions: readonly Caution[]) => cautions.map(place);

export function rewritten(file: SourceFile, result: Rewrite | Refusal) {
  if ("refusal" in result) assert.fail(result.refusal);
  return applyEdits(file.program.text, result.edits);
}
