import * as vscode from "vscode";

/** VS Code names a local file to a debug adapter by its path, and any other by its URI. */
export function pathOf(uri: vscode.Uri): string {
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

/** A path that is not a URI is on the file system of the folder, and relative to that unless it is a full one. */
export function uriOf(path: string, folder: vscode.Uri | undefined): vscode.Uri {
  // A scheme of one letter is a drive.
  if (/^[a-z][\w+.-]+:/i.test(path)) return vscode.Uri.parse(path);
  const slashed = path.replaceAll("\\", "/");
  if (folder && !/^(\/|[a-z]:\/)/i.test(slashed)) return vscode.Uri.joinPath(folder, slashed);
  return folder && folder.scheme !== "file" ? folder.with({ path: slashed }) : vscode.Uri.file(path);
}
