import assert from "node:assert/strict";
import { Range, type SemanticTokens, type SemanticTokensOptions } from "vscode-languageserver-protocol";
import { eventually, useEditors } from "./editor";

const TOO_SHORT = `PRINT 'FL',"2",$00$,$02$,"HELP",\n`;
const ACCENTED = `PRINT 'FL',"2",$00$,$01$,"é",\n`;

describe("the server's problems", () => {
  const start = useEditors();

  it("stand on the exact text, follow typing, and go with the document", async () => {
    const editor = await start();
    editor.open("a.pvx", TOO_SHORT);
    const [problem] = await editor.diagnostics("a.pvx");
    assert.deepEqual(
      [editor.text("a.pvx", problem.range), problem.code, problem.severity, problem.codeDescription],
      ["$02$", "length-mismatch", 1, undefined],
    );
    editor.replace("a.pvx", `HELP",`, `HE",\nGOTO NOWHERE`);
    assert.deepEqual(await editor.codes("a.pvx"), ["undefined-label"]);
    editor.close("a.pvx");
    assert.deepEqual(await editor.codes("a.pvx"), []);
  });

  it("include those of types, arguments, names, blocks and calls, each with its severity", async () => {
    const editor = await start();
    editor.open("a.pvx", `A: PRINT 'FL',"0",CHR("2"),\nA: X=LEN(A$,1)+FNX(1)\nCALL "gone"\nWEND\n`);
    assert.deepEqual(
      (await editor.diagnostics("a.pvx")).map(({ code, severity, range }) => [
        code,
        severity,
        editor.text("a.pvx", range),
      ]),
      [
        ["type-mismatch", 1, '"2"'],
        ["duplicate-label", 1, "A"],
        ["argument-count", 1, "LEN(A$,1)"],
        ["undefined-function", 2, "FNX"],
        ["missing-program", 4, '"gone"'],
        ["unbalanced-block", 2, "WEND"],
      ],
    );
  });

  it("are mended by their quick fixes", async () => {
    const editor = await start();
    editor.open("a.pvx", TOO_SHORT);
    const actions = await editor.actions("a.pvx", (await editor.diagnostics("a.pvx"))[0].range, ["quickfix"]);
    assert.deepEqual(
      actions.map(({ title, isPreferred }) => [title, isPreferred]),
      [
        ["Change the length to 4", true],
        ['Use CHR(LEN("HELP"))', false],
      ],
    );
    editor.apply(actions[0].edit!);
    assert.equal(editor.text("a.pvx"), TOO_SHORT.replace("$02$", "$04$"));
    assert.deepEqual(await editor.codes("a.pvx"), []);
  });

  for (const extension of [false, true]) {
    it(`offer to be switched off ${extension ? "in our extension" : "in no other editor"}`, async () => {
      const editor = await start({ extension });
      editor.open("a.pvx", `PRINT 'FL',"2",$00$,$01$,$81$,\nCALL "*tool"\n`);
      const actions = await editor.actions("a.pvx", Range.create(0, 0, 2, 0), ["quickfix"]);
      assert.equal(actions.filter(({ edit }) => edit).length, 1);
      assert.deepEqual(
        actions.flatMap(({ command }) => command?.arguments ?? []),
        extension ? ["keys-not-reset"] : [],
      );
    });
  }

  for (const configuration of [false, true]) {
    it(`follow the settings that an editor ${configuration ? "is asked for" : "sends"}`, async () => {
      const editor = await start({ capabilities: { workspace: { configuration } } });
      editor.open("a.pvx", `OPEN (1)"LASER"\nPRINT (1)'FL',"1",\n`);
      assert.deepEqual(await editor.codes("a.pvx"), []);
      editor.configure({ printer: { names: ["laser", 7] }, problems: "nonsense", inlayHints: [] });
      await eventually(async () => assert.deepEqual(await editor.codes("a.pvx"), ["wrong-device"]));
      editor.configure({ printer: { names: ["laser"] }, problems: { disabled: ["wrong-device"] } });
      await eventually(async () => assert.deepEqual(await editor.codes("a.pvx"), []));
    });
  }

  it("take a literal's bytes from the saved file, however the editor decoded it", async () => {
    const saved = Buffer.from(ACCENTED.replace("é", "\x82"), "latin1");
    const editor = await start({ files: { "dos.pvx": saved, "latin.pvx": saved, "utf8.pvx": ACCENTED } });
    editor.open("dos.pvx", ACCENTED);
    editor.open("latin.pvx", saved.toString("latin1"));
    editor.open("utf8.pvx", ACCENTED);
    assert.deepEqual(await editor.hints("dos.pvx"), ["1 F1 → $82$"]);
    assert.deepEqual(await editor.hints("latin.pvx"), ["1 F1 → $82$"]);
    assert.deepEqual(await editor.hints("utf8.pvx"), ["1 F1 → $C3$"]);
  });

  it("take the encoding that the extension names, and follow a change of it", async () => {
    const editor = await start({ extension: true });
    editor.tell("pxplus/encoding", { uri: editor.uri("a.pvx"), encoding: "cp437" });
    editor.open("a.pvx", ACCENTED);
    assert.deepEqual(await editor.hints("a.pvx"), ["1 F1 → $82$"]);
    editor.tell("pxplus/encoding", { uri: editor.uri("a.pvx"), encoding: "iso88591" });
    assert.deepEqual(await editor.hints("a.pvx"), ["1 F1 → $E9$"]);
  });

  it("are cut to a thousand, the gravest first", async () => {
    const editor = await start();
    editor.open("a.pvx", `${"PRINT 'QQ'\n".repeat(1200)}GOTO NOWHERE\n`);
    const codes = await editor.codes("a.pvx");
    assert.deepEqual([codes.length, codes[0]], [1000, "undefined-label"]);
  });
});

describe("the server's hints and colours", () => {
  const start = useEditors();

  it("say what each statement loads, until a setting switches them off", async () => {
    const editor = await start({ capabilities: { workspace: { inlayHint: { refreshSupport: true } } } });
    editor.open("a.pvx", `PRINT 'FL',"2",CHR(2),$01$,$88$,\nPRINT 'EL',"1",\n`);
    assert.deepEqual(await editor.hints("a.pvx"), ["1 F3 → $88$", "2 edit keys reset"]);
    await editor.diagnostics("a.pvx");
    editor.configure({ inlayHints: false });
    await eventually(() => assert.ok(editor.received.includes("workspace/inlayHint/refresh")));
    assert.deepEqual(await editor.hints("a.pvx"), []);
  });

  it("mark each field where it is written", async () => {
    const editor = await start();
    editor.open("a.pvx", `T$="OK"\nPRINT 'EL',"2",$06$,CHR(LEN(T$)),T$,\nPRINT (1)'SL',"102",'EL',\n`);
    const { tokenTypes } = (editor.capabilities.semanticTokensProvider as SemanticTokensOptions).legend;
    const { data } = await editor.ask<SemanticTokens>("semanticTokens/full", "a.pvx");
    const tokens: string[] = [];
    for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
      const [down, right, length, type] = data.slice(index);
      [line, column] = [line + down, (down ? 0 : column) + right];
      tokens.push(
        `${editor.text("a.pvx", Range.create(line, column, line, column + length))} ${tokenTypes[type]}`,
      );
    }
    assert.deepEqual(tokens, [
      "OK loadData",
      "2 loadOperation",
      "06 loadKey",
      "CHR(LEN(T$)) loadLength",
      "'SL' vfuMnemonic",
      "102 vfuForm",
      "'EL' vfuMnemonic",
    ]);
  });
});
