import type * as vscode from "vscode";
import { keystrokeNamed } from "../../devices/keyboard/keystroke";
import { FROM_KEYS_PAGE, type FromKeysPage, type ToKeysPage } from "../../webview/protocol/keys";
import type { Host } from "../host";
import { connectPage } from "../webview-page";
import type { Emulators } from "./emulators";
import { keysState } from "./keys-state";

/** A running program changes the state far more often than anyone can read it. */
const REFRESH_MILLISECONDS = 60;

export function showKeys(view: vscode.WebviewView, host: Host, emulators: Emulators): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let shown = "";

  const refresh = (): void => {
    clearTimeout(timer);
    timer = undefined;
    view.description = emulators.current?.options.name;
    const state = keysState(emulators.current);
    const latest = JSON.stringify(state);
    if (latest !== shown) page.post({ type: "state", state });
    shown = latest;
  };

  const receive = async (message: FromKeysPage): Promise<void> => {
    switch (message.type) {
      case "ready":
        shown = "";
        return refresh();
      case "open":
        return void (await emulators.show());
      case "clear-buffer":
        return emulators.current?.session.clearInputBuffer();
      case "reveal":
        return emulators.current?.sources.reveal(message);
      case "decode":
        return emulators.current?.decode(message.load);
      case "press": {
        const key = keystrokeNamed(message.keystroke);
        if (key) (await emulators.show({ preserveFocus: true }))?.session.press(key);
      }
    }
  };

  const page = connectPage<FromKeysPage, ToKeysPage>(view.webview, {
    extensionUri: host.context.extensionUri,
    name: "keys",
    title: "Keys",
    messages: FROM_KEYS_PAGE,
    receive,
  });
  // A hidden page is unloaded, and says "ready" when it is back.
  const changes = emulators.onDidChange(() => {
    if (view.visible) timer ??= setTimeout(refresh, REFRESH_MILLISECONDS);
  });
  view.onDidDispose(() => {
    clearTimeout(timer);
    changes.dispose();
    page.dispose();
  });
}
