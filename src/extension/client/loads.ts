import type * as vscode from "vscode";
import type {
  CaptureAnswer,
  CaptureQuery,
  LoadsAnswer,
  LoadsQuery,
  PasteAnswer,
  PasteQuery,
} from "../../analysis/explain/queries";
import { type Capture, LoadsAt, LoadsInCapture, LoadsInPaste } from "../../server/protocol";
import { languageServer, onDidChangeAnalysis } from "./register";

/** Fires when the answers may have changed though the document has not: a called program or a setting did. */
export const onDidChangeLoads = onDidChangeAnalysis;

/** Undefined if the document changed before the server came to it, or if the server is down. */
export async function loadsAt(
  document: vscode.TextDocument,
  query: LoadsQuery,
): Promise<LoadsAnswer | undefined> {
  const textDocument = { uri: document.uri.toString() };
  return (await languageServer()).ask((client) => client.sendRequest(LoadsAt, { textDocument, query }));
}

/** Undefined if the server is down. */
export async function loadsInPaste(query: PasteQuery): Promise<PasteAnswer | undefined> {
  return (await languageServer()).ask((client) => client.sendRequest(LoadsInPaste, query));
}

/** Undefined if the server is down. */
export async function loadsInCapture(
  capture: Capture,
  query: CaptureQuery,
): Promise<CaptureAnswer | { error: string } | undefined> {
  return (await languageServer()).ask((client) => client.sendRequest(LoadsInCapture, { ...query, capture }));
}
