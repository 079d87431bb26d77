import * as vscode from "vscode";
import { isProblemCode, type ProblemCode } from "../../analysis/problem-codes";
import { DISABLE_PROBLEM, EXPLAIN_PROBLEM } from "../../server/protocol";
import { listSetting, settings } from "../languages";

const DISABLED = "problems.disabled";

export function registerProblemCommands(extensionUri: vscode.Uri): vscode.Disposable {
  const onCode = (command: string, action: (code: ProblemCode) => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(
      command,
      (code: unknown) => typeof code === "string" && isProblemCode(code) && action(code),
    );
  return vscode.Disposable.from(
    onCode(EXPLAIN_PROBLEM, (code) =>
      explain(vscode.Uri.joinPath(extensionUri, "docs", "problems.md"), code),
    ),
    onCode(DISABLE_PROBLEM, disable),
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
  const codes = new Set([...listSetting(DISABLED), code]);
  await settings().update(DISABLED, [...codes], vscode.workspace.workspaceFolders ? Workspace : Global);
}
