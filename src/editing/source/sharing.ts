import type { SourceFile } from "../../analysis/workspace";
import type { ProgramSearch } from "../workspace";
import { calledBy, callersOf, callsIn, enterOf, type ProgramCall } from "./calls";

/* PERFORM, and a CALL that meets an ENTER with no list, let a subprogram see its caller's variables. */

function shares(call: ProgramCall, called: SourceFile): boolean {
  if (call.statement.kind !== "call") return call.statement.kind === "perform";
  return enterOf(called.program, call)?.statement.parameters.length === 0;
}

export interface Sharing {
  /** The programs in which the variable is the same one as in the first. */
  readonly users: readonly SourceFile[];
  /** Those, and the others that can see it but do not use it. */
  readonly all: readonly SourceFile[];
}

/** Two programs that only PERFORM the same third do not share a variable, unless the third uses it too. */
export async function programsSharing(
  file: SourceFile,
  uses: (file: SourceFile) => boolean,
  workspace: ProgramSearch,
): Promise<Sharing> {
  const all = new Map([[file.id, file]]);
  const found = new Map([[file.id, file]]);
  const below = new Set<string>();
  const above = new Set<string>();
  for (let fresh = [file]; fresh.length > 0;) {
    const reached = [
      ...(await closure(fresh, below, (files) => sharingCallees(files, workspace))),
      ...(await closure(fresh, above, (files) => sharingCallers(files, workspace))),
    ];
    for (const one of reached) if (!all.has(one.id)) all.set(one.id, one);
    fresh = reached.filter((one) => !found.has(one.id) && uses(one) && found.set(one.id, one));
  }
  return { users: [...found.values()], all: [...all.values()] };
}

/** All that `next` leads to from `start`, in any number of steps, and that is not yet in `seen`. */
async function closure(
  start: readonly SourceFile[],
  seen: Set<string>,
  next: (files: readonly SourceFile[]) => Promise<SourceFile[]>,
): Promise<SourceFile[]> {
  const reached: SourceFile[] = [];
  for (let level = start; level.length > 0; reached.push(...level)) {
    level = (await next(level)).filter(({ id }) => !seen.has(id) && seen.add(id));
  }
  return reached;
}

async function sharingCallees(files: readonly SourceFile[], workspace: ProgramSearch): Promise<SourceFile[]> {
  const callees: SourceFile[] = [];
  for (const file of files) {
    for (const call of callsIn(file.program)) {
      const called = await calledBy(file, call, workspace);
      if (called && shares(call, called)) callees.push(called);
    }
  }
  return callees;
}

async function sharingCallers(files: readonly SourceFile[], workspace: ProgramSearch): Promise<SourceFile[]> {
  const incoming = await callersOf(files, workspace);
  return incoming.filter(({ call, called }) => shares(call, called)).map(({ caller }) => caller);
}
