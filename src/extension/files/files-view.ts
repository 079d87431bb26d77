import * as vscode from "vscode";
import { rankOfKey } from "../../files/browse";
import type { DataFile } from "../../files/data-file";
import { KeyedFile } from "../../files/keyed-file";
import { encodeText } from "../../language/encoding";
import { chosenCodePage } from "../code-page";
import type { Emulators } from "../emulator/emulators";
import { describeKey, fileNode, type FileNode, type Paging, type PagePosition } from "./tree";

/** A running program changes its files thousands of times a second. */
const REFRESH_MILLISECONDS = 200;
const TOP: PagePosition = { start: 0, keyNumber: 0 };

/** The Data Files view. It shows the files of the emulator that was used last. */
export class FilesView implements vscode.Disposable, Paging {
  private readonly positions = new WeakMap<DataFile, PagePosition>();
  private readonly subscriptions: vscode.Disposable[];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private shown = "";

  constructor(
    private readonly view: vscode.TreeView<FileNode>,
    private readonly emulators: Emulators,
    private readonly refresh: () => void,
  ) {
    const check = (): void =>
      void (this.timer ??= setTimeout(() => this.refreshIfStale(), REFRESH_MILLISECONDS));
    this.subscriptions = [emulators.onDidChange(check), view.onDidChangeVisibility(check)];
  }

  roots(): FileNode[] {
    this.shown = this.state();
    this.view.description = this.emulators.current?.options.name;
    return this.files.map((file) => fileNode(file, this));
  }

  positionIn(file: DataFile): PagePosition {
    return this.positions.get(file) ?? TOP;
  }

  turnTo(file: DataFile, position: PagePosition): void {
    this.positions.set(file, position);
    this.refresh();
  }

  async chooseKey(file: KeyedFile): Promise<void> {
    const items = file.indexes.map((_, keyNumber) => ({ ...describeKey(file, keyNumber), keyNumber }));
    const chosen = await vscode.window.showQuickPick(items, {
      placeHolder: "The key to order the records by",
    });
    if (chosen) this.turnTo(file, { start: 0, keyNumber: chosen.keyNumber });
  }

  async goToRecord(file: DataFile | undefined): Promise<void> {
    if (!file) return;
    const isKeyed = file instanceof KeyedFile;
    const bytesOf = (text: string): string | null => encodeText(text, chosenCodePage());
    const text = await vscode.window.showInputBox({
      prompt: isKeyed
        ? "The key to start the page at, or its first characters"
        : "The index to start the page at",
      validateInput: (typed) => {
        if (!isKeyed) return /^\d{1,10}$/.test(typed) ? undefined : "An index is a whole number, from 0.";
        return bytesOf(typed) === null
          ? "The emulator's code page lacks one of these characters."
          : undefined;
      },
    });
    if (text === undefined) return;
    const { keyNumber } = this.positionIn(file);
    const start = isKeyed ? rankOfKey(file, keyNumber, bytesOf(text) ?? "") : Number(text);
    this.turnTo(file, { start, keyNumber });
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private get files(): DataFile[] {
    return this.emulators.current?.files.all ?? [];
  }

  /** Differs whenever the view would. */
  private state(): string {
    const files = this.files.map(({ name, revision, users }) => [
      name,
      revision,
      Array.from(users, (user) => [user.channel, user.describePosition()]),
    ]);
    return JSON.stringify([this.emulators.current?.options.name, files]);
  }

  private refreshIfStale(): void {
    this.timer = undefined;
    if (this.view.visible && this.state() !== this.shown) this.refresh();
  }
}
