import * as vscode from "vscode";
import type { ObservedLoad } from "../../analysis/explain/observed";
import { sequenceOfSent } from "../../analysis/sent";
import type { SentLoad } from "../../runtime/load-log";
import { onDidChangeSentLoads, sentLoads, textThatRan } from "../emulator/sent-loads";

/** The loads of the last run that sent any from a file, and the text of each file that they came through. */
interface Observation {
  readonly loads: readonly SentLoad[];
  readonly texts: ReadonlyMap<string, string | undefined>;
}

const changed = new vscode.EventEmitter<string>();
/** The files whose text is no longer what ran. */
const edited = new Set<string>();
let last: Observation = { loads: [], texts: new Map() };

/** Gives the URI of a file for which `observedIn` may have another answer. */
export const onDidChangeObserved = changed.event;

/** The last run's loads that a file printed or called for, as long as every file on their way is as it ran. */
export function observedIn(uri: string): ObservedLoad[] {
  return last.loads
    .filter((sent) => filesOf(sent).includes(uri) && !filesOf(sent).some((file) => edited.has(file)))
    .map((sent) => sequenceOfSent(sent, uri));
}

export function observedFiles(): string[] {
  return [...last.texts.keys()];
}

export function watchRuns(): vscode.Disposable {
  return vscode.Disposable.from(
    onDidChangeSentLoads(takeLastRun),
    vscode.workspace.onDidOpenTextDocument(compare),
    vscode.workspace.onDidChangeTextDocument(({ document }) => compare(document)),
  );
}

function filesOf({ statements, calls }: SentLoad): string[] {
  return [...statements, ...calls].map(({ file }) => file);
}

function takeLastRun(): void {
  // Try and the prompt send loads too, but say nothing about any file.
  const fromFiles = sentLoads().filter(
    ({ statements: [first] }) => first && textThatRan(first.file) !== undefined,
  );
  const loads = fromFiles.filter(({ run }) => run === fromFiles.at(-1)?.run);
  // A later run may have read newer text, so a run's texts are taken only while it is sending.
  if (loads.at(-1) === last.loads.at(-1)) return;
  const before = last.texts;
  last = {
    loads,
    texts: new Map([...new Set(loads.flatMap(filesOf))].map((uri) => [uri, textThatRan(uri)])),
  };
  edited.clear();
  for (const document of vscode.workspace.textDocuments)
    if (isEdited(document)) edited.add(document.uri.toString());
  for (const uri of new Set([...before.keys(), ...last.texts.keys()])) changed.fire(uri);
}

function isEdited(document: vscode.TextDocument): boolean {
  const uri = document.uri.toString();
  return last.texts.has(uri) && last.texts.get(uri) !== document.getText();
}

function compare(document: vscode.TextDocument): void {
  const uri = document.uri.toString();
  if (isEdited(document) === edited.has(uri)) return;
  if (!edited.delete(uri)) edited.add(uri);
  for (const file of observedFiles()) changed.fire(file);
}
