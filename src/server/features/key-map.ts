import type { CancellationToken } from "vscode-languageserver";
import { mapKeys, type MappedKey, summaryOf } from "../../analysis/key-map";
import { keyUsesOf, type KeyUses } from "../../analysis/key-uses";
import { parseProgram } from "../../language/program";
import { type Client, logFailure } from "../client";
import {
  KeyMapChanged,
  KeyPlaces,
  Keys,
  SearchKeys,
  type SearchProgress,
  SearchProgressed,
} from "../protocol";
import type { Feature } from "../requests";
import { forEachInSlices, LatestOnly } from "../scheduling";
import type { Analysed, Dependencies } from "../workspace/analyses";
import type { Source } from "../workspace/source";
import type { WorkspaceIndex } from "../workspace/workspace";

const PROGRESS_MILLISECONDS = 100;
/** How often a long search shows what it has found so far. */
const REDRAW_MILLISECONDS = 2000;

export const keyMap: Feature = (client, workspace) => {
  const { connection } = client;
  const map = new KeyMap(client, workspace);
  connection.onRequest(SearchKeys, (token) => map.search(token));
  connection.onRequest(Keys, () => map.keys().map(summaryOf));
  connection.onRequest(
    KeyPlaces,
    ({ table, code }) => map.keys().find((key) => key.table === table && key.code === code) ?? null,
  );
  return {};
};

interface Entry {
  readonly source: Source;
  readonly dependencies: Dependencies;
  readonly uses: KeyUses;
}

/** The key loads of the whole workspace. After the first search, a change redoes its file and that file's callers. */
class KeyMap {
  private readonly entries = new Map<string, Entry>();
  /** What a cancelled search left out stays out, until the next search. */
  private unsearched = new Set<string>();
  private state: "idle" | "searching" | "following" = "idle";
  private searches = 0;
  private mapped: MappedKey[] | undefined;
  private isDrawn = true;
  private readonly updating: LatestOnly;

  constructor(
    private readonly client: Client,
    private readonly workspace: WorkspaceIndex,
  ) {
    this.updating = new LatestOnly(
      (isStale) => this.update(isStale),
      (error) => logFailure(client, "Updating the Key Map", error),
    );
    workspace.onDidChange(({ pause }) => this.state === "following" && this.updating.schedule(pause));
  }

  keys(): MappedKey[] {
    return (this.mapped ??= mapKeys(
      [...this.entries].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, { uses }]) => uses),
    ));
  }

  async search(token: CancellationToken): Promise<SearchProgress> {
    const mine = ++this.searches;
    const isStopped = (): boolean => token.isCancellationRequested || mine !== this.searches;
    this.state = "searching";
    this.workspace.forgetClosedFiles();
    const { revision } = this.workspace;

    const ids = await this.workspace.candidates(isStopped);
    const left = new Set(ids);
    const progress = (): SearchProgress => ({ done: ids.size - left.size, total: ids.size });
    const timers = [
      setInterval(
        () => void this.client.connection.sendNotification(SearchProgressed, progress()),
        PROGRESS_MILLISECONDS,
      ),
      setInterval(() => this.redraw(), REDRAW_MILLISECONDS),
    ];
    await forEachInSlices(ids, (id) => this.refresh(id).then(() => left.delete(id)), isStopped);
    timers.forEach(clearInterval);

    if (mine !== this.searches) return progress();
    this.keepOnly(ids);
    this.unsearched = left;
    this.state = "following";
    this.redraw();
    if (revision !== this.workspace.revision) this.updating.schedule(0);
    return progress();
  }

  private async update(isStale: () => boolean): Promise<void> {
    const isStopped = (): boolean => isStale() || this.state !== "following";
    const ids = await this.workspace.candidates();
    const wanted = [...ids].filter((id) => !this.unsearched.has(id) || this.workspace.open.has(id));
    await forEachInSlices(wanted, (id) => this.refresh(id), isStopped);
    if (!isStopped()) this.keepOnly(ids);
    this.redraw();
  }

  private async refresh(id: string): Promise<void> {
    try {
      const source = await this.workspace.program(id);
      if (!source) return this.store(id, undefined);
      const last = this.entries.get(id);
      if (last?.source === source && (await this.workspace.analyses.hold(id, last.dependencies))) return;
      const analysed = await this.analyse(source);
      this.store(id, {
        source,
        dependencies: analysed.dependencies,
        uses: keyUsesOf(analysed.file, analysed.analysis),
      });
    } catch (error) {
      logFailure(this.client, `The analysis of ${id}`, error);
    }
  }

  /** An open document shares its analysis with the editor. That of a closed file is dropped at once, with its tree. */
  private analyse(source: Source): Promise<Analysed> {
    const { analyses, open } = this.workspace;
    const { id, text, encoding } = source;
    return open.has(id)
      ? analyses.of(source.file())
      : analyses.fresh({ id, program: parseProgram(text, encoding) });
  }

  private keepOnly(ids: ReadonlySet<string>): void {
    for (const id of this.entries.keys()) if (!ids.has(id)) this.store(id, undefined);
  }

  private store(id: string, entry: Entry | undefined): void {
    const before = this.entries.get(id)?.uses;
    if (entry) this.entries.set(id, entry);
    else this.entries.delete(id);
    const isSame =
      before && entry ? JSON.stringify(before) === JSON.stringify(entry.uses) : before === entry?.uses;
    if (isSame) return;
    this.mapped = undefined;
    this.isDrawn = false;
  }

  private redraw(): void {
    if (!this.isDrawn) void this.client.connection.sendNotification(KeyMapChanged);
    this.isDrawn = true;
  }
}
