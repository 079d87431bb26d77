import * as vscode from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient";
import type { NumberingOptions } from "../../editing/renumber";
import { REWRITE_COMMAND, type RewriteArgument, type RewriteKind } from "../../server/protocol";
import { isServed } from "../languages";
import type { LanguageServer } from "./language-server";

const NUMBERING = /^\s*0*([1-9]\d*)(?:[\s,]+0*([1-9]\d*))?\s*$/;

/** Has the server change the line numbers of the active program. */
export async function rewrite(kind: RewriteKind, server: () => Promise<LanguageServer>): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !isServed(document))
    return void vscode.window.showInformationMessage("Open a PxPlus program first.");
  const options = kind === "numbersToLabels" ? {} : await askNumbering();
  if (!options) return;
  const argument: RewriteArgument = { uri: document.uri.toString(), kind, ...options };
  await (
    await server()
  ).ask((client) =>
    client.sendRequest(ExecuteCommandRequest.type, { command: REWRITE_COMMAND, arguments: [argument] }),
  );
}

async function askNumbering(): Promise<NumberingOptions | undefined> {
  const typed = await vscode.window.showInputBox({
    prompt: "The first line's number, and the step",
    value: "10, 10",
    validateInput: (text) =>
      NUMBERING.test(text) ? undefined : "Give one or two whole numbers above 0, such as 100, 10.",
  });
  const [, start, step] = NUMBERING.exec(typed ?? "") ?? [];
  return start === undefined
    ? undefined
    : { start: Number(start), step: step === undefined ? undefined : Number(step) };
}
