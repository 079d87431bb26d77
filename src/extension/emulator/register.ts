import * as vscode from "vscode";
import type { Host } from "../host";
import { showViews } from "../views";
import type { Emulators } from "./emulators";

let loaded: Promise<Emulators> | undefined;

export function emulatorsOf(host: Host): Promise<Emulators> {
  return (loaded ??= import("./emulators").then(async ({ Emulators }) => {
    await showViews();
    const emulators = new Emulators(host);
    host.context.subscriptions.push(emulators);
    return emulators;
  }));
}

/** Runs the statements in an emulator that no debugger has, whatever it was doing, and focuses it. */
export async function sendToEmulator(host: Host, text: string): Promise<void> {
  const emulator = await (await emulatorsOf(host)).showUndebugged();
  emulator?.session.tryStatements(text);
}

export function registerEmulator(host: Host): void {
  const commands = [
    "openEmulator",
    "openEmulatorInEditor",
    "sendStatement",
    "sendSelection",
    "runFile",
    "resetEmulator",
    "pressKey",
  ] as const;
  host.context.subscriptions.push(
    ...commands.map((name) =>
      vscode.commands.registerCommand(`pxplusMnemonics.${name}`, async (argument: unknown) => {
        await (await import("./commands"))[name](await emulatorsOf(host), argument);
      }),
    ),
    vscode.window.registerTerminalProfileProvider("pxplusMnemonics.emulator", {
      provideTerminalProfile: async () => (await emulatorsOf(host)).profile(),
    }),
    vscode.window.registerWebviewViewProvider("pxplusMnemonics.keys", {
      resolveWebviewView: async (view) => {
        (await import("./keys-view")).showKeys(view, host, await emulatorsOf(host));
      },
    }),
  );
}
