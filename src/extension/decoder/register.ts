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

export function panelOf(host: Host): Promise<DecoderPanel> {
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
  return pin(host, { source: "capture", name, capture: { bytes } });
}

/** Asks for the file unless one is given. */
async function decodeFile(host: Host, given: unknown): Promise<void> {
  const [uri] =
    given instanceof vscode.Uri
      ? [given]
      : ((await vscode.window.showOpenDialog({ title: "Decode captured output", openLabel: "Decode" })) ??
        []);
  if (!uri) return;
  await pin(host, {
    source: "capture",
    name: vscode.workspace.asRelativePath(uri),
    capture: { uri: uri.toString() },
  });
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
    vscode.commands.registerCommand("pxplusMnemonics.decodeFile", (uri?: unknown) => decodeFile(host, uri)),
    vscode.commands.registerCommand("pxplusMnemonics.tryLoad", async (uri?: unknown, offset?: unknown) =>
      (await import("./trial")).tryAtCursor(host, uri, offset),
    ),
  );
}
