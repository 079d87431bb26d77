import * as vscode from "vscode";
import { isProblemCode, type ProblemCode } from "../../analysis/problem-codes";
import { listSetting, settings } from "../languages";
import { ANALYSIS_SETTINGS } from "./analysis";

const EXPLAIN = "pxplusMnemonics.explainProblem";
export const DISABLE = "pxplusMnemonics.disableProblem";

/** A link to the page itself would open its Markdown source, at the top. */
export function helpLink(code: ProblemCode): vscode.Uri {
  return vscode.Uri.from({ scheme: "command", path: EXPLAIN, query: JSON.stringify([code]) });
}

export function registerProblemCommands(extensionUri: vscode.Uri): vscode.Disposable {
  const onCode = (command: string, action: (code: ProblemCode) => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(
      command,
      (code: unknown) => typeof code === "string" && isProblemCode(code) && action(code),
    );
  return vscode.Disposable.from(
    onCode(EXPLAIN, (code) => explain(vscode.Uri.joinPath(extensionUri, "docs", "problems.md"), code)),
    onCode(DISABLE, disable),
  );
}

async function explain(page: vscode.Uri, code: ProblemCode): Promise<void> {
  try {
    await vscode.commands.executeCommand("markdown.showPreviewToSide", page.with({ fragment: code }));
  } catch {
    // The built-in Markdown extension is switched off.
    const document = await vscode.workspace.openTextDocument(page);
    const heading = document.positionAt(document.getText().indexOf(`## ${code}`));
    await vscode.window.showTextDocument(document, { selection: new vscode.Range(heading, heading) });
  }
}

async function disable(code: ProblemCode): Promise<void> {
  const { Workspace, Global } = vscode.ConfigurationTarget;
  const codes = new Set([...listSetting(ANALYSIS_SETTINGS.disabled), code]);
  await settings().update(
    ANALYSIS_SETTINGS.disabled,
    [...codes],
    vscode.workspace.workspaceFolders ? Workspace : Global,
  );
}
