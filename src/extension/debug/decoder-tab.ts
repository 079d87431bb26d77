import * as vscode from "vscode";
import type { Subject } from "../decoder/content";
import { DecoderPanel } from "../decoder/panel";
import { panelOf } from "../decoder/register";
import type { Host } from "../host";

/** The decoder in an editor tab beside the source. In the side bar it would hide the variables and the stack. */
export class DecoderTab {
  private static instance: DecoderTab | undefined;

  private readonly decoder: DecoderPanel;
  private tab: vscode.WebviewPanel | undefined;

  private constructor(private readonly host: Host) {
    this.decoder = new DecoderPanel(host);
  }

  static of(host: Host): DecoderTab {
    return (DecoderTab.instance ??= new DecoderTab(host));
  }

  /** The Decoder view serves if the user has it in sight. The focus stays where it is. */
  async show(subject: Subject): Promise<void> {
    const view = await panelOf(this.host);
    if (view.isVisible && !this.tab?.visible) return view.pin(subject);
    const pinned = this.decoder.pin(subject);
    if (!this.tab) this.open();
    else if (!this.tab.visible) this.tab.reveal(undefined, true);
    await pinned;
  }

  close(): void {
    this.tab?.dispose();
  }

  private open(): void {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const tab = vscode.window.createWebviewPanel("pxplusMnemonics.decoderTab", "Decoder", place);
    this.tab = tab;
    tab.onDidDispose(() => (this.tab = undefined));
    lockGroupOnFirstUse(tab);
    this.decoder.attach({
      webview: tab.webview,
      get visible() {
        return tab.visible;
      },
      onDidChangeVisibility: (listener) => tab.onDidChangeViewState(() => void listener()),
      onDidDispose: tab.onDidDispose,
    });
  }
}

/** A click makes its group the active one, where the next stop would open its file over the decoder. */
function lockGroupOnFirstUse(tab: vscode.WebviewPanel): void {
  const subscription = tab.onDidChangeViewState(() => {
    if (!tab.active) return;
    subscription.dispose();
    const group = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn === tab.viewColumn);
    if (group?.tabs.length === 1) void vscode.commands.executeCommand("workbench.action.lockEditorGroup");
  });
}
