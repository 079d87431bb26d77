import * as vscode from "vscode";
import { isProblemCode, type ProblemCode } from "../../analysis/problem-codes";
import { DISABLE_PROBLEM, EXPLAIN_PROBLEM } from "../../server/protocol";
import { listSetting, settings } from "../languages";

const DISABLED = "problems.disabled";
/** A page for each code, because the Markdown preview does not always scroll to a heading. */
const EXPLANATION_SCHEME = "pxplus-problem";

export function registerProblemCommands(extensionUri: vscode.Uri): vscode.Disposable {
  const onCode = (command: string, action: (code: ProblemCode) => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(
      command,
      (code: unknown) => typeof code === "string" && isProblemCode(code) && action(code),
    );
  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(EXPLANATION_SCHEME, {
      provideTextDocumentContent: ({ query: code }) =>
        readSection(vscode.Uri.joinPath(extensionUri, "docs", "problems.md"), code),
    }),
    onCode(EXPLAIN_PROBLEM, explain),
    onCode(DISABLE_PROBLEM, disable),
  );
}

async function readSection(manual: vscode.Uri, heading: string): Promise<string | undefined> {
  const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(manual));
  return text.split(/^(?=## )/m).find((section) => /^## (\S+)/.exec(section)?.[1] === heading);
}

async function explain(code: ProblemCode): Promise<void> {
  const page = vscode.Uri.from({ scheme: EXPLANATION_SCHEME, path: `/${code}.md`, query: code });
  try {
    await vscode.commands.executeCommand("markdown.showPreviewToSide", page);
  } catch {
    // The built-in Markdown extension is switched off.
    await vscode.window.showTextDocument(page, { viewColumn: vscode.ViewColumn.Beside });
  }
}

async function disable(code: ProblemCode): Promise<void> {
  const { Workspace, Global } = vscode.ConfigurationTarget;
  const codes = new Set([...listSetting(DISABLED), code]);
  await settings().update(DISABLED, [...codes], vscode.workspace.workspaceFolders ? Workspace : Global);
}
