/*
 * Moves a document from the safe default, or from an encoding that loses bytes, to the one that reads it best.
 * Only a document that is shown, or that we opened ourselves, is moved: any other was opened by someone who is about
 * to edit it at columns of the text as it is.
 */
import * as vscode from "vscode";
import type { Encoding } from "../../language/encoding";
import { looksLikeProgram } from "../../language/program-files";
import { whyNotSource } from "../../language/source-text";
import { isServed } from "../languages";
import { bestEncoding, contentOf, keeps } from "./codec";
import { reopen } from "./reopen";
import { chosenEncoding, SAFE_DEFAULT } from "./settings";

/** What the user should hear of: the encoding is our guess, or it loses bytes and could not be changed. */
export type Outcome = "settled" | "guessed" | "at-risk";

/** Judged once, so that the user can change the language back. */
const judged = new WeakSet<vscode.TextDocument>();
/** The encoding that we gave a document. Any other is the user's own choice, which is warned of but not undone. */
const given = new WeakMap<vscode.TextDocument, Encoding>();
const turns = new WeakMap<vscode.TextDocument, Promise<unknown>>();

/** Calls for one document take turns, since each may reopen it. */
export function guard(document: vscode.TextDocument): Promise<Outcome> {
  const look = (): Promise<Outcome> => lookAt(document);
  const turn = (turns.get(document) ?? Promise.resolve()).then(look, look);
  turns.set(document, turn);
  return turn;
}

async function lookAt(document: vscode.TextDocument): Promise<Outcome> {
  await claim(document);
  if (!isServed(document) || whyNotSource(document.getText()) !== undefined) return "settled";
  const { uri } = document;
  const content = await contentOf(uri);
  if (!content) return "settled";
  const { encoding } = document;
  const isKept = await keeps(content, encoding);
  if (given.has(document) && isKept) return "settled";
  if (given.has(document) && given.get(document) !== encoding) return "at-risk";

  const chosen = chosenEncoding(uri);
  const stays = isKept && (encoding !== SAFE_DEFAULT || chosen === SAFE_DEFAULT);
  // Even the same encoding is asked for, or VS Code would apply the default when the language changes.
  const best = stays ? encoding : await bestEncoding(uri, content);
  if (!(await reopen(document, content, best))) return isKept ? "settled" : "at-risk";
  given.set(document, best);
  const isGuess = !stays && !best.startsWith("utf") && (chosen ?? "utf8").startsWith("utf");
  return isGuess ? "guessed" : "settled";
}

/** Makes a program that VS Code took for plain text PxPlus, unless the user said that it is plain text. */
async function claim(document: vscode.TextDocument): Promise<void> {
  if (document.languageId !== "plaintext" || judged.has(document)) return;
  judged.add(document);
  const associations = vscode.workspace.getConfiguration("files").get<object>("associations") ?? {};
  const isAssociated = Object.keys(associations).some((pattern) =>
    vscode.languages.match({ pattern: pattern.includes("/") ? pattern : `**/${pattern}` }, document),
  );
  if (!isAssociated && looksLikeProgram(document.getText())) {
    await vscode.languages.setTextDocumentLanguage(document, "pxplus");
  }
}
