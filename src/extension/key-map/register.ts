import * as vscode from "vscode";
import type { Host } from "../host";
import type { KeyMap } from "./key-map";
import type { KeyMapNode } from "./tree";

const VIEW = "pxplusMnemonics.keyMap";

/** Nothing is read until the view is first shown. */
export function registerKeyMap({ context }: Host): void {
  const changed = new vscode.EventEmitter<void>();
  let loading: Promise<KeyMap> | undefined;
  const keyMap = (): Promise<KeyMap> =>
    (loading ??= import("./key-map").then(({ KeyMap }) => {
      const created = new KeyMap(VIEW, view, () => changed.fire());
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
  const refresh = async (): Promise<void> => (loading ? (await loading).search() : (await keyMap()).searched);
  context.subscriptions.push(
    changed,
    view,
    vscode.commands.registerCommand("pxplusMnemonics.refreshKeyMap", refresh),
  );
}
