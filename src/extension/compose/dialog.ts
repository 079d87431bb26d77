import * as vscode from "vscode";
import { type KeyChoice, loadStatement, readValue } from "../../editing/compose/statement";
import { type ByteString, hexLiteral } from "../../language/bytes";
import type { Encoding } from "../../language/encoding";
import { keyNamed, keystrokeOf, LOADABLE_KEYS, type LoadableKey } from "../../language/keys";
import { LONGEST_BBX_VALUE } from "../../language/operations";
import { abridged, counted } from "../../language/wording";
import { PlaceStatement } from "../../server/protocol";
import { languageServer } from "../client/register";
import { isServed } from "../languages";
import { showUntitled } from "../untitled";

const TITLE = "Compose Key Load";

export async function composeKeyLoad(): Promise<void> {
  const active = vscode.window.activeTextEditor;
  const editor = active && isServed(active.document) ? active : undefined;
  const choices = await askChoices(editor?.document.encoding ?? "utf8");
  if (!choices) return;
  const statement = loadStatement(choices);
  if (editor && !editor.document.isClosed && (await insert(editor, statement))) return;
  // With nowhere to put it, what the user typed must still not be lost.
  if (editor) {
    void vscode.window.showInformationMessage(
      "The load is in a new document, because its place has no free line number or cannot be edited.",
    );
  }
  await showUntitled(`${statement}\n`);
}

async function askChoices(encoding: Encoding): Promise<KeyChoice[] | undefined> {
  const keys = await askKeys();
  const choices: KeyChoice[] = [];
  for (const key of keys) {
    const value = await askValue(key, `${TITLE} (${choices.length + 1} of ${keys.length})`, encoding);
    if (value === undefined) return undefined;
    choices.push({ key, value });
  }
  return choices.length > 0 ? choices : undefined;
}

/** Enter with nothing ticked takes the highlighted key, so one key needs only its name and Enter. */
function askKeys(): Promise<LoadableKey[]> {
  const picker = vscode.window.createQuickPick<vscode.QuickPickItem & { key: LoadableKey }>();
  picker.title = TITLE;
  picker.placeholder = "Tick the keys to load, or type one key's name";
  picker.canSelectMany = picker.matchOnDescription = picker.ignoreFocusOut = true;
  const isShifted = (key: LoadableKey): boolean => keystrokeOf(key) !== key.name;
  picker.items = LOADABLE_KEYS.toSorted((a, b) => Number(isShifted(a)) - Number(isShifted(b))).map((key) => {
    const keystroke = isShifted(key) ? `${keystrokeOf(key)}, ` : "";
    return { key, label: key.name, description: `${keystroke}'${key.table}' key ${key.code}` };
  });
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      const named = keyNamed(picker.value);
      const ticked = picker.selectedItems.length > 0 ? picker.selectedItems : picker.activeItems;
      const keys = picker.selectedItems.length === 0 && named ? [named] : ticked.map(({ key }) => key);
      if (keys.length === 0) return;
      resolve(LOADABLE_KEYS.filter((key) => keys.includes(key)));
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve([]);
      picker.dispose();
    });
    picker.show();
  });
}

async function askValue(
  key: LoadableKey,
  title: string,
  encoding: Encoding,
): Promise<ByteString | undefined> {
  const typed = await vscode.window.showInputBox({
    title,
    prompt: `What should ${key.name} send? Type text, with $0D$ for Enter or any other bytes in hex.`,
    placeHolder: 'LIST$0D$   or   $88$   or   "LIST"+$0D$',
    ignoreFocusOut: true,
    validateInput: (text) => (text === "" ? undefined : preview(key, text, encoding)),
  });
  const value = typed === undefined ? undefined : readValue(typed, encoding);
  return value && "bytes" in value ? value.bytes : undefined;
}

function preview(key: LoadableKey, typed: string, encoding: Encoding): vscode.InputBoxValidationMessage {
  const { Error, Info, Warning } = vscode.InputBoxValidationSeverity;
  const value = readValue(typed, encoding);
  if ("problem" in value) return { message: value.problem, severity: Error };
  const { bytes } = value;
  const message = `${key.name} will send ${counted(bytes.length, "byte")}: ${abridged(hexLiteral(bytes), 60)}`;
  if (bytes.length <= LONGEST_BBX_VALUE) return { message, severity: Info };
  return { message: `${message}. BBx takes at most ${LONGEST_BBX_VALUE}.`, severity: Warning };
}

async function insert(
  { document, selection, viewColumn }: vscode.TextEditor,
  statement: string,
): Promise<boolean> {
  const editor = await vscode.window.showTextDocument(document, viewColumn);
  const server = await languageServer();
  const { code2ProtocolConverter: toProtocol, protocol2CodeConverter: toCode } = server.client;
  const params = { ...toProtocol.asTextDocumentPositionParams(document, selection.active), statement };
  const { version } = document;
  const place = await server.ask((client) => client.sendRequest(PlaceStatement, params));
  if (!place || document.version !== version) return false;
  const range = toCode.asRange(place.range);
  if (!(await editor.edit((edit) => edit.replace(range, place.newText)))) return false;
  // The cursor goes into the load, where the Decoder explains it.
  const load = document.getText().indexOf(statement, document.offsetAt(range.start));
  const cursor = document.positionAt(load + statement.length);
  editor.selection = new vscode.Selection(cursor, cursor);
  editor.revealRange(editor.selection);
  return true;
}
