import * as vscode from "vscode";
import { limitMessage, LIMITS } from "../../language/limits";
import { readSource } from "../../language/source-text";
import { findText } from "../../runtime/files/find-text";
import { findProgram, type ProgramFiles } from "../../runtime/find-program";
import type { ProgramLookup, ProgramSource, TextLookup } from "../../runtime/host";
import { exampleFolderOf } from "../example-files";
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
  const { roots, callerPath, files } = await confinementOf(host, caller);
  if (roots.length === 0)
    return { problem: "programs are read only from the workspace, and no folder is open" };
  return findProgram(name, callerPath, { ...files, read: (path) => read(locate(roots, path).file) });
}

/** The text file that OPEN names, with any unsaved changes. */
export async function findTextInWorkspace(
  host: Host,
  name: string,
  caller: vscode.Uri | undefined,
): Promise<TextLookup> {
  const { roots, callerPath, files } = await confinementOf(host, caller);
  return findText(name, callerPath, {
    ...files,
    size: async (path) => (await vscode.workspace.fs.stat(locate(roots, path).file)).size,
    read: (path) => readText(locate(roots, path).file),
  });
}

/** A program reads from the workspace, and an example from its own folder. */
async function confinementOf(
  host: Host,
  caller: vscode.Uri | undefined,
): Promise<{ roots: Root[]; callerPath: string | undefined; files: Omit<ProgramFiles, "read"> }> {
  const example = exampleFolderOf(caller);
  const folders = example ? [example] : (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
  const roots = await Promise.all(
    folders.map(async (uri) => ({ uri, path: (await resolved(host, uri)) ?? uri.path })),
  );
  const files = {
    roots: roots.map(({ path }) => path),
    rootsName: example ? "the example" : "the workspace",
    realFile: (path: string) => realFile(host, roots, path),
  };
  return { roots, callerPath: caller && ((await resolved(host, caller)) ?? caller.path), files };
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

function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

async function readText(uri: vscode.Uri): Promise<{ id: string; bytes: Uint8Array }> {
  const open = openDocument(uri);
  const bytes = open?.isDirty
    ? await vscode.workspace.encode(open.getText(), { encoding: open.encoding })
    : await vscode.workspace.fs.readFile(uri);
  // A copy, since a file system may hand out the array that it keeps.
  return { id: uri.toString(), bytes: new Uint8Array(bytes) };
}

async function read(uri: vscode.Uri): Promise<ProgramSource> {
  const open = openDocument(uri);
  if (open) return sourceOf(open);
  if ((await vscode.workspace.fs.stat(uri)).size > LIMITS.editorSource.value) {
    throw new Error(limitMessage("editorSource"));
  }
  const source = readSource(await vscode.workspace.fs.readFile(uri));
  if ("refusal" in source) throw new Error(source.refusal.replace(/\.$/, ""));
  return { ...identify(uri), ...source };
}
