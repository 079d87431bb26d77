import * as vscode from "vscode";
import { limitMessage, LIMITS } from "../../language/limits";
import { readSource } from "../../language/source-text";
import { findProgram } from "../../runtime/find-program";
import type { ProgramLookup, ProgramSource } from "../../runtime/host";
import type { Host } from "../host";

/** A workspace folder, and its path with links resolved. */
interface Root {
  readonly uri: vscode.Uri;
  readonly path: string;
}

/** A path that is in no workspace folder. */
const OUTSIDE = "";

export function sourceOf(document: vscode.TextDocument): ProgramSource {
  return { ...identify(document.uri), text: document.getText(), encoding: document.encoding };
}

/** The program that CALL, PERFORM, RUN or LOAD names, with any unsaved changes. */
export async function findInWorkspace(
  host: Host,
  name: string,
  caller: vscode.Uri | undefined,
): Promise<ProgramLookup> {
  const roots = await Promise.all(
    (vscode.workspace.workspaceFolders ?? []).map(async ({ uri }) => ({
      uri,
      path: (await resolved(host, uri)) ?? uri.path,
    })),
  );
  if (roots.length === 0)
    return { problem: "programs are read only from the workspace, and no folder is open" };
  return findProgram(name, caller && ((await resolved(host, caller)) ?? caller.path), {
    roots: roots.map(({ path }) => path),
    rootsName: "the workspace",
    realFile: (path) => realFile(host, roots, path),
    read: (path) => read(locate(roots, path).file),
  });
}

function identify(uri: vscode.Uri): Pick<ProgramSource, "id" | "name"> {
  return { id: uri.toString(), name: uri.path.slice(uri.path.lastIndexOf("/") + 1) };
}

/** Undefined where links cannot be followed, or the file does not exist. */
async function resolved({ realPath }: Host, uri: vscode.Uri): Promise<string | undefined> {
  if (!realPath || uri.scheme !== "file") return undefined;
  // Through its text, which spells a Windows drive letter in one way only.
  const normal = (path: string): string => vscode.Uri.parse(vscode.Uri.file(path).toString()).path;
  return realPath(uri.fsPath).then(normal, () => undefined);
}

/** The file at a path inside a root, and the folders between the two. */
function locate(roots: readonly Root[], path: string): { file: vscode.Uri; steps: vscode.Uri[] } {
  const root = roots.find((one) => path.startsWith(one.path.replace(/\/?$/, "/")));
  if (!root) throw new Error(`${path} is outside the workspace`);
  const names = path.slice(root.path.length).split("/").filter(Boolean);
  const steps = names.map((_, index) => vscode.Uri.joinPath(root.uri, ...names.slice(0, index + 1)));
  return { file: steps.at(-1) ?? root.uri, steps };
}

async function realFile(host: Host, roots: readonly Root[], path: string): Promise<string | undefined> {
  try {
    const { file, steps } = locate(roots, path);
    if (!((await vscode.workspace.fs.stat(file)).type & vscode.FileType.File)) return undefined;
    const real = await resolved(host, file);
    if (real !== undefined) return real;
    // A link that cannot be followed might lead anywhere.
    const stats = await Promise.all(steps.map(async (step) => vscode.workspace.fs.stat(step)));
    return stats.some(({ type }) => type & vscode.FileType.SymbolicLink) ? OUTSIDE : path;
  } catch {
    return undefined;
  }
}

async function read(uri: vscode.Uri): Promise<ProgramSource> {
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  if (open) return sourceOf(open);
  if ((await vscode.workspace.fs.stat(uri)).size > LIMITS.editorSource.value) {
    throw new Error(limitMessage("editorSource"));
  }
  const source = readSource(await vscode.workspace.fs.readFile(uri));
  if ("refusal" in source) throw new Error(source.refusal.replace(/\.$/, ""));
  return { ...identify(uri), ...source };
}
