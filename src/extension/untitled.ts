import * as vscode from "vscode";

/** A walkthrough must stay in view. Its own `toSide` links race with its taking the focus back. */
export function columnForExample(): vscode.ViewColumn | undefined {
  const { activeTab } = vscode.window.tabGroups.activeTabGroup;
  const beside = activeTab !== undefined && !(activeTab.input instanceof vscode.TabInputText);
  return beside ? vscode.ViewColumn.Beside : undefined;
}

/** Shows PxPlus source in a new, unsaved editor. */
export async function showUntitled(content: string): Promise<void> {
  const column = columnForExample();
  const document = await vscode.workspace.openTextDocument({ language: "pxplus", content });
  const editor = await vscode.window.showTextDocument(document, column);
  // Just after an untitled editor is discarded, VS Code can hand back its text in place of the new content.
  if (document.getText() !== content)
    await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, document.lineCount, 0), content));
}
