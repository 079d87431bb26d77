import * as vscode from "vscode";
import { counted } from "../../language/wording";
import {
  KeyMapChanged,
  KeyPlaces,
  Keys,
  SearchKeys,
  type SearchProgress,
  SearchProgressed,
} from "../../server/protocol";
import type { LanguageServer } from "../client/language-server";
import { keyNode, type KeyMapNode } from "./tree";

/** A search of fewer files is over before anyone could cancel it. */
const FILES_FOR_NOTIFICATION = 300;

/** The view of the workspace's key loads. The server finds them, and keeps them up to date after the first search. */
export class KeyMap implements vscode.Disposable {
  readonly searched: Promise<void>;
  private readonly subscriptions: vscode.Disposable;
  private readonly progressed = new vscode.EventEmitter<SearchProgress>();
  private running: vscode.CancellationTokenSource | undefined;

  constructor(
    private readonly server: LanguageServer,
    private readonly viewId: string,
    private readonly view: vscode.TreeView<KeyMapNode>,
    private readonly onChange: () => void,
  ) {
    this.subscriptions = vscode.Disposable.from(
      this.progressed,
      server.client.onNotification(KeyMapChanged, onChange),
      server.client.onNotification(SearchProgressed, (progress) => this.progressed.fire(progress)),
      server.onDidStart(() => this.search()),
    );
    this.searched = this.search();
  }

  async roots(): Promise<KeyMapNode[]> {
    const { server } = this;
    const keys = (await server.ask((client) => client.sendRequest(Keys))) ?? [];
    return keys.map((summary) =>
      keyNode(summary, (key) => server.ask((client) => client.sendRequest(KeyPlaces, key))),
    );
  }

  async search(): Promise<void> {
    this.running?.cancel();
    const running = (this.running = new vscode.CancellationTokenSource());
    this.view.message = "Searching…";
    const search = this.server.ask((client) => client.sendRequest(SearchKeys, running.token));
    const listener = this.progressed.event(({ total }) => {
      if (total < FILES_FOR_NOTIFICATION) return;
      listener.dispose();
      this.showProgress(search, running);
    });
    const reached = await vscode.window.withProgress({ location: { viewId: this.viewId } }, () => search);
    listener.dispose();
    if (this.running !== running) return;
    this.running = undefined;
    this.view.message = remarkOn(reached);
    this.onChange();
  }

  dispose(): void {
    this.running?.cancel();
    this.running = undefined;
    this.subscriptions.dispose();
  }

  private showProgress(search: Promise<unknown>, running: vscode.CancellationTokenSource): void {
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: "Finding key loads",
      cancellable: true,
    };
    void vscode.window.withProgress(options, (progress, token) => {
      token.onCancellationRequested(() => running.cancel());
      let shown = 0;
      const listener = this.progressed.event(({ done, total }) => {
        progress.report({ increment: (100 * (done - shown)) / total, message: `${done} of ${total} files` });
        shown = done;
      });
      return search.finally(() => void listener.dispose());
    });
  }
}

function remarkOn(reached: SearchProgress | undefined): string | undefined {
  if (!reached) return "The workspace could not be searched. The PxPlus Language Server's output says why.";
  const { done, total } = reached;
  return done < total
    ? `The search was stopped after ${done} of ${counted(total, "file")}. Refresh to search them all.`
    : undefined;
}
