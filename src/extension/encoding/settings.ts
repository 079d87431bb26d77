import * as vscode from "vscode";
import type { Encoding } from "../../language/encoding";

/** The manifest's `files.encoding` for PxPlus. It has a character for every byte, so no edit can lose one. */
export const SAFE_DEFAULT: Encoding = "iso88591";

function filesSettings(uri: vscode.Uri): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("files", { uri, languageId: "pxplus" });
}

/** What the user set for PxPlus, or else for all files, which our default would otherwise outrank. */
export function chosenEncoding(uri: vscode.Uri): Encoding | undefined {
  const set = filesSettings(uri).inspect<Encoding>("encoding");
  const forPxPlus =
    set?.workspaceFolderLanguageValue ?? set?.workspaceLanguageValue ?? set?.globalLanguageValue;
  return forPxPlus ?? set?.workspaceFolderValue ?? set?.workspaceValue ?? set?.globalValue;
}

/** How Search decodes closed files. It takes no notice of a language's settings. */
export function searchEncoding(uri: vscode.Uri): Encoding {
  return vscode.workspace.getConfiguration("files", uri).get("encoding", "utf8");
}

/** For the workspace, or for the user where no folder is open. */
export async function chooseEncoding(uri: vscode.Uri, encoding: Encoding): Promise<void> {
  const { Global, Workspace } = vscode.ConfigurationTarget;
  await filesSettings(uri).update(
    "encoding",
    encoding,
    vscode.workspace.workspaceFolders ? Workspace : Global,
    true,
  );
}
