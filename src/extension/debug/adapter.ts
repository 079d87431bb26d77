import * as vscode from "vscode";
import { EmulatorAdapter } from "../../debug/adapter";
import { variableAt } from "../../debug/expression-at";
import type { ProgramLookup } from "../../runtime/host";
import { chosenCodePage } from "../code-page";
import { programOf, rangeOf } from "../documents";
import type { Emulator } from "../emulator/emulator";
import { emulatorsOf } from "../emulator/register";
import { sourceOf } from "../emulator/workspace-programs";
import type { Host } from "../host";
import { isServed, servedLanguages } from "../languages";
import { DecoderTab } from "./decoder-tab";
import { pathOf, uriOf } from "./paths";

/** The adapter runs in the extension host, beside the emulator that it controls. */
export function createAdapter(host: Host, session: vscode.DebugSession): vscode.DebugAdapterDescriptor {
  const folder = (session.workspaceFolder ?? vscode.workspace.workspaceFolders?.[0])?.uri;
  const decoder = DecoderTab.of(host);
  let emulator: Emulator | undefined;
  const adapter = new EmulatorAdapter({
    read: (path) => read(path, folder),
    pathOf: (id) => pathOf(vscode.Uri.parse(id)),
    codePage: chosenCodePage,
    openEmulator: async (programs) => {
      const emulators = await emulatorsOf(host);
      // A restart keeps its keys and files, whichever emulator has been used since.
      emulator = await (emulator
        ? emulators.show({ suits: (one) => one === emulator })
        : emulators.showUndebugged());
      for (const program of programs) emulator?.sources.add(program);
      return emulator;
    },
    showLoad: (sent) => void decoder.show({ source: "sent", sent }),
    showBytes: (name, bytes) => void decoder.show({ source: "capture", name, capture: { bytes } }),
  });
  const subscriptions: vscode.Disposable = vscode.Disposable.from(
    ...followEdits(adapter),
    { dispose: () => decoder.close() },
    vscode.languages.registerEvaluatableExpressionProvider(servedLanguages(), {
      provideEvaluatableExpression,
    }),
    vscode.debug.onDidTerminateDebugSession(({ id }) => {
      if (id === session.id) subscriptions.dispose();
    }),
  );
  return new vscode.DebugAdapterInlineImplementation(adapter);
}

/**
 * An editor moves its mark along with the text, but forgets that when it is hidden, and gives a deleted line's
 * mark to its neighbour. Only then is the stop reported again, because that takes the cursor to it.
 */
function followEdits(adapter: EmulatorAdapter): vscode.Disposable[] {
  return [
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (editor && isServed(editor.document)) void adapter.reviewStop("moved", "changed");
    }),
    vscode.workspace.onDidChangeTextDocument(({ contentChanges }) => {
      if (contentChanges.some(({ range }) => !range.isSingleLine)) void adapter.reviewStop("changed");
    }),
  ];
}

function provideEvaluatableExpression(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.EvaluatableExpression | undefined {
  const found = variableAt(programOf(document), document.offsetAt(position));
  return found && new vscode.EvaluatableExpression(rangeOf(document, found.span), found.text);
}

async function read(path: string, folder: vscode.Uri | undefined): Promise<ProgramLookup> {
  let document: vscode.TextDocument;
  try {
    document = await vscode.workspace.openTextDocument(uriOf(path, folder));
  } catch {
    return { problem: "there is no such text file" };
  }
  // VS Code hands a debugger the breakpoints of every language.
  if (!isServed(document) && document.languageId !== "plaintext")
    return { problem: "it is not a PxPlus program" };
  const { refusal } = programOf(document);
  return refusal === undefined ? { source: sourceOf(document) } : { problem: refusal.replace(/\.$/, "") };
}
