import {
  CodeLensRefreshRequest,
  InlayHintRefreshRequest,
  SemanticTokensRefreshRequest,
} from "vscode-languageserver";
import { type Client, logFailure } from "../client";
import { analyseOpen, diagnosticOf, type Fault, faultsByFile, SEVERITIES } from "../problems";
import { AnalysisChanged } from "../protocol";
import type { Feature } from "../requests";
import { LatestOnly } from "../scheduling";
import type { FolderSettings } from "../settings";
import type { Analysed } from "../workspace/analyses";

/** VS Code shows no more than this for a file. */
const MOST_SHOWN = 1000;

/** What the editor last had for an open document. */
interface Shown {
  readonly version: number | undefined;
  readonly analysed: Analysed;
  readonly settings: FolderSettings;
}

/** After any change, brings the problems of every open document up to date, and whatever else rests on its analysis. */
export const diagnostics: Feature = (client, workspace) => {
  let published = new Map<string, { uri: string; json: string }>();
  let shown = new Map<string, Shown>();

  const publish = (byFile: ReadonlyMap<string, Fault[]>): void => {
    const last = published;
    published = new Map();
    for (const [id, faults] of byFile) {
      const { uri = id, version } = workspace.open.get(id)?.document ?? {};
      const params = { uri, version, diagnostics: gravestOf(faults).map((one) => diagnosticOf(client, one)) };
      const json = JSON.stringify(params);
      published.set(id, { uri, json });
      if (last.get(id)?.json !== json) void client.connection.sendDiagnostics(params);
    }
    for (const [id, { uri }] of last)
      if (!published.has(id)) void client.connection.sendDiagnostics({ uri, diagnostics: [] });
  };

  const refresh = async (isStale: () => boolean): Promise<void> => {
    const analyses = await analyseOpen(client, workspace, isStale);
    const now = new Map<string, Shown>();
    for (const analysed of analyses) {
      const { id } = analysed.file;
      const settings = await workspace.settingsOf(id);
      now.set(id, { version: workspace.open.get(id)?.document.version, analysed, settings });
    }
    if (isStale()) return;
    publish(faultsByFile(analyses));
    if ([...now].some(([id, one]) => changedFromOutside(shown.get(id), one))) askAgain(client);
    shown = now;
  };
  const refreshing = new LatestOnly(refresh, (error) => logFailure(client, "Reporting problems", error));
  workspace.onDidChange(({ pause }) => refreshing.schedule(pause));
  return {};
};

/** After an edit of the document itself the editor asks again unbidden. */
function changedFromOutside(before: Shown | undefined, now: Shown): boolean {
  if (!before) return false;
  return (
    before.settings !== now.settings || (before.version === now.version && before.analysed !== now.analysed)
  );
}

function askAgain({ connection, capabilities: { workspace }, isExtension }: Client): void {
  const ask = (method: string): void => void connection.sendRequest(method).catch(() => undefined);
  if (workspace?.inlayHint?.refreshSupport) ask(InlayHintRefreshRequest.method);
  if (workspace?.codeLens?.refreshSupport) ask(CodeLensRefreshRequest.method);
  if (isExtension) void connection.sendNotification(AnalysisChanged);
  else if (workspace?.semanticTokens?.refreshSupport) ask(SemanticTokensRefreshRequest.method);
}

function gravestOf(faults: readonly Fault[]): readonly Fault[] {
  if (faults.length <= MOST_SHOWN) return faults;
  const rank = ([{ problem }]: Fault): number => SEVERITIES[problem.severity];
  return faults.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_SHOWN);
}
