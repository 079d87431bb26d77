import * as vscode from "vscode";
import { languageServer } from "../client/register";
import type { Host } from "../host";
import { showViews } from "../views";
import type { KeyMap } from "./key-map";
import type { KeyMapNode } from "./tree";

const VIEW = "pxplusMnemonics.keyMap";

/** Nothing is read until the view is first shown. */
export function registerKeyMap({ context }: Host): void {
  const changed = new vscode.EventEmitter<void>();
  let loading: Promise<KeyMap> | undefined;
  const keyMap = (): Promise<KeyMap> =>
    (loading ??= Promise.all([import("./key-map"), languageServer()]).then(([{ KeyMap }, server]) => {
      const created = new KeyMap(server, VIEW, view, () => changed.fire());
      context.subscriptions.push(created);
      return created;
    }));
  const view: vscode.TreeView<KeyMapNode> = vscode.window.createTreeView(VIEW, {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getChildren: async (node?: KeyMapNode) => (node ? node.children?.() : (await keyMap()).roots()),
      getTreeItem: (node) => node.item(),
    },
  });
  const refresh = async (): Promise<void> => {
    await showViews();
    await (loading ? (await loading).search() : (await keyMap()).searched);
  };
  context.subscriptions.push(
    changed,
    view,
    vscode.commands.registerCommand("pxplusMnemonics.refreshKeyMap", refresh),
  );
}
