import * as vscode from "vscode";
import { emulatorsOf } from "../emulator/register";
import type { Host } from "../host";
import { showViews } from "../views";
import type { FilesView } from "./files-view";
import type { FileNode } from "./tree";

const VIEW = "pxplusMnemonics.dataFiles";

export function registerDataFiles(host: Host): void {
  const { subscriptions } = host.context;
  const changed = new vscode.EventEmitter<void>();
  let loading: Promise<FilesView> | undefined;
  const load = async (): Promise<FilesView> => {
    const { FilesView } = await import("./files-view");
    const created = new FilesView(view, await emulatorsOf(host), () => changed.fire());
    subscriptions.push(created);
    return created;
  };
  const files = (): Promise<FilesView> => (loading ??= load());
  const view: vscode.TreeView<FileNode> = vscode.window.createTreeView(VIEW, {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getChildren: async (node?: FileNode) => (node ? node.children?.() : (await files()).roots()),
      getTreeItem: (node) => node.item,
    },
  });
  subscriptions.push(
    changed,
    view,
    vscode.commands.registerCommand("pxplusMnemonics.showDataFiles", async () => {
      await showViews();
      await vscode.commands.executeCommand(`${VIEW}.focus`);
    }),
    vscode.commands.registerCommand("pxplusMnemonics.goToRecord", async (node?: FileNode) =>
      (await files()).goToRecord(node?.file),
    ),
    // What a click on a row of the view does.
    vscode.commands.registerCommand(`${VIEW}.act`, (action: unknown) =>
      typeof action === "function" ? (action as () => unknown)() : undefined,
    ),
  );
}
