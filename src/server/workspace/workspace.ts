import { Emitter, FileChangeType, type FileEvent } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { AnalysisOptions } from "../../analysis/analyse";
import type { Analysis } from "../../analysis/result";
import type { FindProgram, SourceFile } from "../../analysis/workspace";
import type { Workspace } from "../../editing/workspace";
import type { Encoding } from "../../language/encoding";
import type { FileSystem } from "../file-system";
import { forEachInSlices, TypingPause } from "../scheduling";
import type { FolderSettings, Settings } from "../settings";
import { idOf } from "../uris";
import { Analyses, type Environment } from "./analyses";
import { CalledPrograms } from "./called-programs";
import { ClosedFiles } from "./closed-files";
import { Folders } from "./folders";
import { OpenDocument } from "./open-document";
import type { Source } from "./source";

/** The programs that the editor can see: open documents first, then the files of its folders. */
export class WorkspaceIndex implements Workspace, Environment {
  revision = 0;
  readonly open = new Map<string, OpenDocument>();
  readonly analyses = new Analyses(this);
  readonly typingPause = new TypingPause();
  private readonly folders: Folders;
  private readonly closed: ClosedFiles;
  private readonly called: CalledPrograms;
  private readonly changes = new Emitter<{ pause: number }>();
  /** `pause` is how many milliseconds to wait for more changes. */
  readonly onDidChange = this.changes.event;

  constructor(
    readonly fs: FileSystem,
    private readonly settings: Settings,
    roots: readonly string[],
    /** Whether the editor reports changes to closed files. */
    private readonly isWatched: boolean,
  ) {
    this.folders = new Folders(fs, roots);
    this.closed = new ClosedFiles(fs, (id) => this.settingsOf(id));
    this.called = new CalledPrograms(
      fs,
      this.folders,
      (id) => this.sourceOf(id),
      (id) => this.open.has(id),
    );
  }

  settingsOf(id: string): Promise<FolderSettings> {
    return this.settings.of(this.folders.rootOf(id));
  }

  async optionsOf(id: string): Promise<AnalysisOptions> {
    return (await this.settingsOf(id)).analysis;
  }

  findSource(name: string, from: string): Promise<Source | undefined> {
    return this.called.find(name, from);
  }

  readonly find: FindProgram = async (name, from) => (await this.findSource(name, from))?.file();

  async analysisOf(file: SourceFile): Promise<Analysis> {
    return (await this.analyses.of(file)).analysis;
  }

  async programs(matching: RegExp): Promise<SourceFile[]> {
    const files: SourceFile[] = [];
    await this.forEachProgram((source) => source.text.search(matching) >= 0 && files.push(source.file()));
    return files.sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  async forEachProgram(visit: (source: Source) => unknown): Promise<void> {
    this.doubtIfUnwatched();
    await forEachInSlices(await this.candidates(), async (id) => {
      const source = await this.program(id);
      if (source) visit(source);
    });
  }

  /** The files that may be programs of the workspace. A document from elsewhere, such as a diff's old side, is none. */
  async candidates(isStopped?: () => boolean): Promise<Set<string>> {
    const belongs = (id: string): boolean =>
      id.startsWith("untitled:") || this.folders.rootOf(id) !== undefined;
    return new Set([...[...this.open.keys()].filter(belongs), ...(await this.folders.files(isStopped))]);
  }

  program(id: string): Promise<Source | undefined> {
    return this.open.get(id)?.source() ?? this.closed.program(id);
  }

  /** Unlike `program`, for any file that can be source, as CALL takes it. */
  sourceOf(id: string): Promise<Source | undefined> {
    return this.open.get(id)?.source() ?? this.closed.text(id);
  }

  /** Whether edits that were worked out for a file still fit it. */
  async isCurrent({ id, program }: SourceFile): Promise<boolean> {
    this.closed.doubt(id);
    const isSame = (await this.sourceOf(id))?.text === program.text;
    if (!isSame) this.changed();
    return isSame;
  }

  opened(document: TextDocument, encoding: Promise<Encoding>): void {
    const id = idOf(document.uri);
    this.open.set(id, new OpenDocument(id, document, encoding));
    this.called.changed(id);
    this.doubtIfUnwatched();
    this.changed();
  }

  edited(uri: string): void {
    this.open.get(idOf(uri))?.changed();
    const slowest = Math.max(0, ...Array.from(this.open.keys(), (id) => this.analyses.millisecondsFor(id)));
    this.changed(this.typingPause.restart(slowest));
  }

  encodingChanged(uri: string, encoding: Promise<Encoding>): void {
    this.open.get(idOf(uri))?.changed(encoding);
    this.changed();
  }

  closedInEditor(uri: string): void {
    const id = idOf(uri);
    this.open.delete(id);
    this.closed.forget(id);
    this.called.changed(id);
    this.changed();
  }

  filesChanged(events: readonly FileEvent[]): void {
    let matters = false;
    for (const { uri, type } of events) {
      const id = idOf(uri);
      matters = this.closed.changed(id) || matters;
      if (this.folders.isSkipped(id)) continue;
      matters = this.called.changed(id) || matters;
      if (type === FileChangeType.Changed) continue;
      if (type === FileChangeType.Deleted) this.closed.forget(id);
      this.folders.cameOrWent(id);
      matters = true;
    }
    if (matters) this.changed();
  }

  foldersChanged(added: readonly string[], removed: readonly string[]): void {
    this.folders.roots = [...this.folders.roots.filter((root) => !removed.includes(root)), ...added];
    for (const root of removed) this.closed.forget(root);
    this.doubt();
  }

  /** Anything on disk may have changed unreported. It is looked at again when it is next wanted. */
  doubt(): void {
    this.folders.forget();
    this.closed.doubtAll();
    this.called.forget();
    this.changed();
  }

  doubtIfUnwatched(): void {
    if (!this.isWatched) this.doubt();
  }

  forgetClosedFiles(): void {
    this.closed.forgetAll();
    this.doubt();
  }

  private changed(pause = 0): void {
    this.revision++;
    this.changes.fire({ pause });
  }
}
