import assert from "node:assert/strict";
import * as vscode from "vscode";
import {
  closeEditors,
  eventually,
  openDocument,
  positionOf,
  until,
  withSetting,
} from "../harness/integration";

const TOO_SHORT = `PRINT 'FL',"2",$00$,$02$,"HELP",\n`;

const codeOf = (diagnostic: vscode.Diagnostic) => diagnostic.code as { value: string; target: vscode.Uri };
const codesIn = ({ uri }: vscode.TextDocument) =>
  vscode.languages.getDiagnostics(uri).map((one) => codeOf(one).value);
const firstProblem = ({ uri }: vscode.TextDocument) =>
  until(() => vscode.languages.getDiagnostics(uri)[0], "a problem");
const whole = (document: vscode.TextDocument) => new vscode.Range(0, 0, document.lineCount, 0);

function actionsAt(document: vscode.TextDocument, range: vscode.Range) {
  return vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    document.uri,
    range,
    "quickfix",
  );
}

async function hintsIn(document: vscode.TextDocument) {
  const hints = await vscode.commands.executeCommand<vscode.InlayHint[]>(
    "vscode.executeInlayHintProvider",
    document.uri,
    whole(document),
  );
  return hints.map(({ position, label }) => [position.line, label]);
}

async function tokensIn(document: vscode.TextDocument) {
  const { tokenTypes } = await vscode.commands.executeCommand<vscode.SemanticTokensLegend>(
    "vscode.provideDocumentSemanticTokensLegend",
    document.uri,
  );
  const { data } = await vscode.commands.executeCommand<vscode.SemanticTokens>(
    "vscode.provideDocumentSemanticTokens",
    document.uri,
  );
  const tokens: string[] = [];
  let [line, column] = [0, 0];
  for (let index = 0; index < data.length; index += 5) {
    column = (data[index] ? 0 : column) + data[index + 1]!;
    line += data[index]!;
    tokens.push(
      `${document.lineAt(line).text.slice(column, column + data[index + 2]!)} ${tokenTypes[data[index + 3]!]}`,
    );
  }
  return tokens;
}

describe("problems in the editor", () => {
  afterEach(closeEditors);

  it("stand on the exact text, and follow typing", async () => {
    const editor = await openDocument(TOO_SHORT);
    const { document } = editor;
    const problem = await firstProblem(document);
    assert.equal(document.getText(problem.range), "$02$");
    assert.equal(problem.severity, vscode.DiagnosticSeverity.Error);
    assert.match(problem.message, /F1 will send "HE"/);

    await editor.edit((edit) =>
      edit.delete(new vscode.Range(positionOf(document, "LP"), positionOf(document, "LP", 2))),
    );
    await eventually(() => assert.deepEqual(codesIn(document), []));
    await editor.edit((edit) => edit.insert(new vscode.Position(1, 0), "GOTO NOWHERE"));
    await eventually(() => assert.deepEqual(codesIn(document), ["undefined-label"]));
  });

  it("go when the language is no longer served", async () => {
    const { document } = await openDocument(TOO_SHORT);
    await firstProblem(document);
    await vscode.languages.setTextDocumentLanguage(document, "plaintext");
    await eventually(() => assert.deepEqual(codesIn(document), []));
    await withSetting("pxplusMnemonics.languages", ["plaintext"], () =>
      eventually(() => assert.deepEqual(codesIn(document), ["length-mismatch"])),
    );
  });

  it("take a literal's bytes from the file's encoding", async () => {
    const { document } = await openDocument(Buffer.from(`PRINT 'FL',"2",$00$,$01$,"\x82",\n`, "latin1"), {
      encoding: "cp437",
    });
    await eventually(async () => assert.match((await firstProblem(document)).message, /"é" is \$82\$/));
  });

  it("give a compiled program one message", async () => {
    const { document } = await openDocument("[Pvxprg]\x01\x02 ) ( $1\n\x03 ''' \n");
    await eventually(() => assert.deepEqual(codesIn(document), ["unreadable-source"]));
  });

  it("give a file that is too large for the editor one message", async () => {
    const { document } = await openDocument(`${TOO_SHORT}\n`.repeat(9_000_000 / TOO_SHORT.length));
    assert.match((await firstProblem(document)).message, /in VS Code is limited to 8,388,608 bytes/);
    assert.deepEqual(codesIn(document), ["unreadable-source"]);
  });

  it("know the printer names in the settings", async () => {
    const { document } = await openDocument(`OPEN (1)"LASER"\nPRINT (1)'FL',"1",\n`);
    await withSetting("pxplusMnemonics.printer.names", ["laser"], () =>
      eventually(() => assert.deepEqual(codesIn(document), ["wrong-device"])),
    );
    await eventually(() => assert.deepEqual(codesIn(document), []));
  });

  it("are mended by their quick fixes", async () => {
    const { document } = await openDocument(TOO_SHORT);
    const actions = await actionsAt(document, (await firstProblem(document)).range);
    assert.deepEqual(
      actions.map(({ title }) => title),
      ["Change the length to 4", 'Use CHR(LEN("HELP"))'],
    );
    await vscode.workspace.applyEdit(actions[0]!.edit!);
    assert.equal(document.getText(), `PRINT 'FL',"2",$00$,$04$,"HELP",\n`);
    await eventually(() => assert.deepEqual(codesIn(document), []));
  });

  it("offer a numbered reset, and to be switched off", async () => {
    const { document } = await openDocument(`0010 PRINT 'FL',"2",$00$,$01$,$81$,\r\n0020 CALL "*tool"\r\n`);
    const [reset, disable] = await actionsAt(document, (await firstProblem(document)).range);
    assert.equal(reset!.edit!.get(document.uri)[0]!.newText, `0015 PRINT 'FL',"1",'EL',"1",\r\n`);
    assert.equal(disable!.title, "Stop reporting keys-not-reset");

    await vscode.commands.executeCommand(disable!.command!.command, ...disable!.command!.arguments!);
    await eventually(() => assert.deepEqual(codesIn(document), []));
    await vscode.workspace.getConfiguration("pxplusMnemonics").update("problems.disabled", undefined);
    await eventually(() => assert.deepEqual(codesIn(document), ["keys-not-reset"]));
  });
});

describe("inlay hints", () => {
  afterEach(closeEditors);

  it("say what each statement loads, unless they are switched off", async () => {
    const { document } = await openDocument(
      `PRINT 'FL',"2",CHR(2),$01$,$88$,\nFOR I=0 TO 4; PRINT 'EL',"2",CHR(I),$01$,CHR(128+I),; NEXT I\n`,
    );
    await eventually(async () =>
      assert.deepEqual(await hintsIn(document), [
        [0, "F3 → $88$"],
        [1, "Left → $80$; Right → $81$; Up → $82$; 2 more"],
      ]),
    );
    await withSetting("pxplusMnemonics.inlayHints", false, () =>
      eventually(async () => assert.deepEqual(await hintsIn(document), [])),
    );
  });
});

describe("semantic colours", () => {
  afterEach(closeEditors);

  it("mark each field where it is written, and tell the two 'EL' apart", async () => {
    const { document } = await openDocument(
      `T$="OK"\nPRINT 'EL',"3",$0106$,CHR(LEN(T$)),T$,\nPRINT (1)'SL',"102",'EL',\n`,
    );
    await eventually(async () =>
      assert.deepEqual(await tokensIn(document), [
        "OK loadData",
        "3 loadOperation",
        "01 loadCount",
        "06 loadKey",
        "CHR(LEN(T$)) loadLength",
        "'SL' vfuMnemonic",
        "102 vfuForm",
        "'EL' vfuMnemonic",
      ]),
    );
  });
});
