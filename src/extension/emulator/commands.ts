import * as vscode from "vscode";
import { keystrokeNamed } from "../../devices/keyboard/keystroke";
import { lineAt } from "../../language/program";
import { programOf, rangeOf } from "../documents";
import type { Emulators } from "./emulators";
import { keyStates } from "./keys-state";

export async function openEmulator(emulators: Emulators): Promise<void> {
  await emulators.show();
}

export async function openEmulatorInEditor(emulators: Emulators): Promise<void> {
  if (emulators.current) await emulators.current.moveToEditorArea();
  else await emulators.show({ location: vscode.TerminalLocation.Editor });
}

/** The whole logical line, since what follows a THEN or a comma depends on the rest of it. */
export async function sendStatement(emulators: Emulators): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const line =
    editor && lineAt(programOf(editor.document), editor.document.offsetAt(editor.selection.active));
  if (!editor || !line?.statements.length) return tell("Put the cursor on a PxPlus statement first.");
  const range = rangeOf(editor.document, { start: 0, end: line.text.length }, line.offset);
  await send(emulators, editor.document, [range]);
}

export async function sendSelection(emulators: Emulators): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const ranges = editor?.selections.filter((selection) => !selection.isEmpty) ?? [];
  if (!editor || ranges.length === 0) return tell("Select some PxPlus statements first.");
  await send(emulators, editor.document, ranges);
}

export async function runFile(emulators: Emulators, uri: unknown): Promise<void> {
  const document =
    uri instanceof vscode.Uri
      ? await vscode.workspace.openTextDocument(uri)
      : vscode.window.activeTextEditor?.document;
  if (!document) return tell("Open a PxPlus program first.");
  const { refusal } = programOf(document);
  if (refusal !== undefined) return tell(refusal);
  const emulator = await emulators.show();
  emulator?.session.runProgram(emulator.sources.fromDocument(document));
}

export function resetEmulator(emulators: Emulators): void {
  if (emulators.current) emulators.current.session.reset();
  else tell("No emulator is open, so there is nothing to reset.");
}

export async function pressKey(emulators: Emulators, argument: unknown): Promise<void> {
  const name = typeof argument === "string" ? argument : await pickKey(emulators);
  if (name === undefined) return;
  const key = keystrokeNamed(name);
  if (!key)
    return tell(`The emulator has no key "${name}". Keys have names such as F3, Shift+F3 and PageUp.`);
  (await emulators.show())?.session.press(key, "keybinding");
}

async function pickKey(emulators: Emulators): Promise<string | undefined> {
  const items = keyStates(emulators.current).map(({ keystroke, value, loaded }) => ({
    label: keystroke,
    // A quick pick would draw `$(name)` as an icon.
    description: value.replaceAll("$(", "\\$(") + (loaded ? " (loaded)" : ""),
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "The key to press in the emulator" }))
    ?.label;
}

/**
 * Blanks stand in for all that is not sent, so that positions and offsets are the file's own. The editor keeps
 * the focus: what is typed next is meant for it.
 */
async function send(
  emulators: Emulators,
  document: vscode.TextDocument,
  ranges: vscode.Range[],
): Promise<void> {
  let text = "";
  let end = new vscode.Position(0, 0);
  for (const range of ranges.toSorted((a, b) => a.start.compareTo(b.start))) {
    const skipped = document.getText(new vscode.Range(end, range.start));
    text += skipped.replace(/[^\r\n]+/g, (line) => " ".repeat(line.length)) + document.getText(range);
    end = range.end;
  }
  const emulator = await emulators.showUndebugged({ preserveFocus: true, keepEditor: true });
  emulator?.session.runStatements({ ...emulator.sources.fromDocument(document), text });
}

function tell(message: string): void {
  void vscode.window.showInformationMessage(message);
}
