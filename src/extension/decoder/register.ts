import * as vscode from "vscode";
import type { ByteString } from "../../language/bytes";
import type { SentLoad } from "../../runtime/load-log";
import type { Host } from "../host";
import { showViews } from "../views";
import type { Subject } from "./content";
import { watchRuns } from "./observations";
import type { DecoderPanel } from "./panel";

const VIEW = "pxplusMnemonics.decoder";

let loading: Promise<DecoderPanel> | undefined;

function panelOf(host: Host): Promise<DecoderPanel> {
  return (loading ??= import("./panel").then(({ DecoderPanel }) => new DecoderPanel(host)));
}

async function reveal(): Promise<void> {
  await showViews();
  await vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });
}

async function pin(host: Host, subject: Subject): Promise<void> {
  await (await panelOf(host)).pin(subject);
  await reveal();
}

/** Opens the decoder on a load that a run sent. The focus stays where it is. */
export function showSentLoad(host: Host, sent: SentLoad): Promise<void> {
  return pin(host, { source: "sent", sent });
}

/** Opens the decoder on some bytes, such as a variable's, as on a capture. */
export function showBytes(host: Host, name: string, bytes: ByteString): Promise<void> {
  return pin(host, { source: "capture", name, bytes });
}

export function registerDecoder(host: Host): void {
  host.context.subscriptions.push(
    watchRuns(),
    vscode.window.registerWebviewViewProvider(VIEW, {
      resolveWebviewView: async (view) => (await panelOf(host)).attach(view),
    }),
    vscode.commands.registerCommand(
      "pxplusMnemonics.showDecoder",
      async (uri?: unknown, offset?: unknown) => {
        await (await panelOf(host)).showCursor(uri, offset);
        await reveal();
      },
    ),
    vscode.commands.registerCommand("pxplusMnemonics.decodeFile", async (uri?: unknown) => {
      const file = await (await import("./capture-file")).readCaptureFile(uri);
      if (file) await showBytes(host, file.name, file.bytes);
    }),
    vscode.commands.registerCommand("pxplusMnemonics.tryLoad", async (uri?: unknown, offset?: unknown) =>
      (await import("./trial")).tryAtCursor(host, uri, offset),
    ),
  );
}
