import type { SourceFile } from "../analysis/workspace";
import { link } from "../language/link";
import { sourceOf } from "../language/literal";
import { lineAt, type Program } from "../language/program";
import { shift, type Span, touches } from "../language/span";
import { type Caution, type Edit, inOrder, type Refusal, replacing } from "./edits";
import { renameFunction, renameLabel } from "./rename/code-names";
import { whyNotName } from "./rename/new-name";
import type { Kind } from "./rename/plan";
import { renameVariable } from "./rename/variables";
import { callAt, calledBy, entrySpanOf } from "./source/calls";
import { wordAt } from "./source/words";
import type { ProgramSearch } from "./workspace";

export interface Renamable {
  readonly span: Span;
  /** As it is written. */
  readonly name: string;
  readonly kind: Kind;
}

export interface Renaming {
  readonly edits: readonly { readonly file: SourceFile; readonly edits: readonly Edit[] }[];
  readonly cautions: readonly Caution[];
}

const PLANNERS = { variable: renameVariable, label: renameLabel, "user-function": renameFunction };

export function prepareRename(program: Program, offset: number): Renamable | Refusal {
  const line = lineAt(program, offset);
  const call = callAt(program, offset);
  const entry = call?.target?.kind === "label" ? entrySpanOf(call, program) : undefined;
  if (line && entry && touches(entry, offset - line.offset)) {
    return { span: shift(entry, line.offset), name: sourceOf(line, entry), kind: "label" };
  }
  const word = wordAt(program, offset)?.word;
  if (word?.kind === "preset")
    return { refusal: "This is a variable of the called program. Rename it there." };
  if (
    !line ||
    !word ||
    (word.kind !== "variable" && word.kind !== "label" && word.kind !== "user-function")
  ) {
    return { refusal: "Only a variable, a label or a function of the program's own can be renamed." };
  }
  return { span: shift(word, line.offset), name: sourceOf(line, word).replace(/\s/g, ""), kind: word.kind };
}

export async function rename(
  file: SourceFile,
  offset: number,
  newName: string,
  workspace: ProgramSearch,
): Promise<Renaming | Refusal> {
  const old = prepareRename(file.program, offset);
  if ("refusal" in old) return old;
  const name = old.name.toUpperCase();
  const refusal = whyNotName(old.kind, name, newName);
  if (refusal) return { refusal };

  const call = callAt(file.program, offset);
  const home = call ? await calledBy(file, call, workspace) : file;
  if (!home)
    return { refusal: `The program "${call?.program}" was not found, so its label cannot be renamed.` };
  if (old.kind === "label" && !link(home.program).labels.has(name)) {
    return { refusal: `There is no label ${name} to rename.` };
  }
  const plan = await PLANNERS[old.kind](home, name, newName, workspace);
  if ("refusal" in plan) return plan;

  const byFile = new Map<string, { file: SourceFile; edits: Edit[] }>();
  for (const { file: changed, line, span, text } of plan.changes) {
    const group = byFile.get(changed.id) ?? { file: changed, edits: [] };
    group.edits.push(...replacing(line, span, text));
    byFile.set(changed.id, group);
  }
  return {
    edits: Array.from(byFile.values(), (group) => ({ file: group.file, edits: inOrder(group.edits) })),
    cautions: plan.cautions,
  };
}
