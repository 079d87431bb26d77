import * as vscode from "vscode";
import type { Encoding } from "../../language/encoding";
import { bestEncoding, contentOf, keeps, LOSSLESS } from "./codec";
import { reopen } from "./reopen";
import { chooseEncoding } from "./settings";
import { encodingName, fileName } from "./wording";

const USUAL_CODE_PAGES: readonly Encoding[] = ["windows1252", "cp437", "cp850", "iso88591"];
const DETECTS = "encoding.detects";

let hasAsked = false;

/** Says that an encoding was guessed: once in a window, and no more once the user has answered for the workspace. */
export async function askAboutGuess(
  document: vscode.TextDocument,
  workspaceState: vscode.Memento,
): Promise<void> {
  if (hasAsked || workspaceState.get(DETECTS)) return;
  hasAsked = true;
  const { uri, encoding } = document;
  const [always, another, detect] = [`Always ${encodingName(encoding)}`, "Another…", "Detect Each"];
  const answer = await vscode.window.showInformationMessage(
    `${fileName(uri)} is not UTF-8. It is shown as ${encodingName(encoding)}, which keeps its bytes. Which code page do this workspace's programs use?`,
    always,
    another,
    detect,
  );
  if (answer === detect) await workspaceState.update(DETECTS, true);
  const chosen = answer === always ? encoding : answer === another ? await pickCodePage() : undefined;
  if (chosen === undefined) return;
  await chooseEncoding(uri, chosen);
  const content = await contentOf(uri);
  if (content && (await keeps(content, chosen))) await reopen(document, content, chosen);
}

async function pickCodePage(): Promise<Encoding | undefined> {
  const items = USUAL_CODE_PAGES.map((encoding) => ({ label: encodingName(encoding), encoding }));
  const placeHolder = "The code page of programs that are not UTF-8";
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.encoding;
}

export async function warnOfLoss(document: vscode.TextDocument): Promise<void> {
  const { uri, encoding } = document;
  const content = await contentOf(uri);
  if (!content) return;
  const safe = [...new Set([await bestEncoding(uri, content), ...LOSSLESS])].slice(0, 3);
  const buttons = safe.map((one) => ({ title: `Use ${encodingName(one)}`, encoding: one }));
  let message = `${fileName(uri)} holds bytes that ${encodingName(encoding)} cannot read, and saving may destroy them. Reopen it in an encoding that keeps them.`;
  for (;;) {
    const chosen = await vscode.window.showWarningMessage(message, ...buttons);
    if (!chosen || document.isClosed || (await reopen(document, content, chosen.encoding))) return;
    message =
      "A file with unsaved edits cannot be reopened. Copy or undo your edits, without saving, and then choose again.";
  }
}
