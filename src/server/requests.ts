import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import type { SourceFile } from "../analysis/workspace";
import type { Client } from "./client";
import { nextTurn } from "./scheduling";
import { idOf } from "./uris";
import type { WorkspaceIndex } from "./workspace/workspace";

/** Registers its handlers, and says what it can do. */
export type Feature = (client: Client, workspace: WorkspaceIndex) => ServerCapabilities;

interface AboutDocument {
  readonly textDocument: TextDocumentIdentifier;
}

type Answer<Params, Result> = (
  file: SourceFile,
  params: Params,
) => Result | undefined | Promise<Result | undefined>;
type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result | null>;

/** Answers for the text as it was when the request came, whatever is typed meanwhile. */
export function asAsked<Params extends AboutDocument, Result>(
  workspace: WorkspaceIndex,
  answer: Answer<Params, Result>,
): Handler<Params, Result> {
  return async (params, token) => {
    const source = await workspace.open.get(idOf(params.textDocument.uri))?.source();
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
    return (source && (await answer(source.file(), params))) ?? null;
  };
}

/** For what the editor asks again after each edit: no work is done for a text that has already changed. */
export function unlessStale<Params extends AboutDocument, Result>(
  workspace: WorkspaceIndex,
  answer: Answer<Params, Result>,
): Handler<Params, Result> {
  return async (params, token) => {
    const id = idOf(params.textDocument.uri);
    const version = (): number | undefined => workspace.open.get(id)?.document.version;
    const asked = version();
    // An edit that is already waiting takes one turn to be read, and another to be handled.
    await nextTurn(workspace.typingPause.remaining);
    await nextTurn();
    if (version() !== asked) throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
    return asAsked(workspace, answer)(params, token);
  };
}
