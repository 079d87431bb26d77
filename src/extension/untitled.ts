import * as vscode from "vscode";

/** Shows PxPlus source in a new, unsaved editor. */
export async function showUntitled(content: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: "pxplus", content });
  const editor = await vscode.window.showTextDocument(document);
  // Just after an untitled editor is discarded, VS Code can hand back its text in place of the new content.
  if (document.getText() !== content)
    await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, document.lineCount, 0), content));
}
