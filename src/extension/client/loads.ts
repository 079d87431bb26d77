import * as vscode from "vscode";
import * as queries from "../../analysis/explain/queries";
import { programOf } from "../documents";
import { analysisOf } from "../problems/analysis";

/** Fires when the answers may have changed though the document has not: a called program or a setting did. */
export const onDidChangeLoads: vscode.Event<void> = (listener) =>
  vscode.workspace.onDidChangeConfiguration(
    (event) => event.affectsConfiguration("pxplusMnemonics") && void listener(),
  );

export function loadsAt(
  document: vscode.TextDocument,
  query: queries.LoadsQuery,
): Promise<queries.LoadsAnswer> {
  return Promise.resolve(queries.loadsAt(programOf(document), analysisOf(document), query));
}

export function loadSites(document: vscode.TextDocument): Promise<queries.LoadSite[]> {
  return Promise.resolve(queries.loadSites(programOf(document), analysisOf(document)));
}
