// Our views, and so their icons in the activity bar, stay hidden in a window that has no use for them.
import * as vscode from "vscode";

/** A file system with no search provider never answers. */
const SEARCH_TIME = 10_000;

/** Shows them until the window closes. Await it before focusing a view: a hidden one takes no focus. */
export async function showViews(): Promise<void> {
  await vscode.commands.executeCommand("setContext", "pxplusMnemonics.inUse", true);
}

/** Shows them if the workspace has a file with one of our language's extensions. No file is read. */
export async function showViewsIfProgramsExist({ packageJSON }: vscode.Extension<unknown>): Promise<void> {
  const { contributes } = packageJSON as { contributes: { languages: [{ extensions: string[] }] } };
  const endings = contributes.languages[0].extensions.flatMap((ending) => [ending, ending.toUpperCase()]);
  const search = new vscode.CancellationTokenSource();
  setTimeout(() => search.cancel(), SEARCH_TIME);
  const found = await vscode.workspace.findFiles(`**/*{${endings.join()}}`, undefined, 1, search.token);
  if (found.length > 0) await showViews();
}
