import assert from "node:assert/strict";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import {
  closeEditors,
  eventually,
  openDocument,
  positionOf,
  until,
  withSetting,
  workspaceUri,
  writeFile,
} from "../harness/integration";
import { Xterm } from "../unit/devices/display/xterm";

const command = (name, ...args) => vscode.commands.executeCommand(`pxplusMnemonics.${name}`, ...args);
const emulators = () => vscode.window.terminals.filter(({ name }) => name.startsWith("PxPlus Emulator"));

describe("emulator", () => {
  let terminal: vscode.Terminal;
  let xterm: Xterm;

  beforeEach(async () => {
    await command("openEmulator");
    terminal = await until(() => emulators()[0], "the emulator");
    xterm = new Xterm(300, 60);
    (terminal.creationOptions as vscode.ExtensionTerminalOptions).pty.onDidWrite(xterm.write);
  });

  afterEach(async () => {
    for (const each of emulators()) each.dispose();
    await until(() => emulators().length === 0, "the emulator to close");
    await closeEditors();
  });

  const shows = (expected: RegExp) =>
    eventually(async () => assert.match((await xterm.lines()).join("\n"), expected));

  it("is reused by the next command, and closed by BYE", async () => {
    await command("openEmulator");
    assert.equal(emulators().length, 1);
    terminal.sendText("bye");
    await until(() => emulators().length === 0, "the emulator to close");
    await command("openEmulator");
    await until(() => emulators().length === 1, "a new emulator");
  });

  it("moves to the editor area with all that it holds", async () => {
    terminal.sendText("x=41");
    await command("openEmulatorInEditor");
    const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await until(() => tabs().some(({ input }) => input instanceof vscode.TabInputTerminal), "a terminal tab");
    terminal.sendText("print x+1");
    await shows(/^ 42$/m);
  });

  it("takes the whole of a continued statement, in the file's encoding", async () => {
    const text = Buffer.from(`print "no"\nprint 'FL',"2",$02$,\\\n  $01$,"\x82",\nprint "no"\n`, "latin1");
    const editor = await openDocument(text, { encoding: "cp437" });
    const cursor = positionOf(editor.document, "$01$");
    editor.selection = new vscode.Selection(cursor, cursor);
    await command("sendStatement");
    await command("pressKey", "F3");
    await shows(/"é",\nF3 sends \$82\$ \(loaded\)\n->$/);
  });

  it("takes several selections, and gives an error its place in the file", async () => {
    const editor = await openDocument("a=2\nstop\nstop; print a*3; print 1/0\n", { name: "parts.pxprg" });
    editor.selections = [new vscode.Selection(2, 6, 2, 26), new vscode.Selection(0, 0, 0, 3)];
    await command("sendSelection");
    await shows(/^ 6\nError #40: .*\n {2}at parts\.pxprg:3:(18|2\d)$/m);
  });

  it("runs a file's unsaved text, and that of a program it calls", async () => {
    const called = await openDocument('print "saved"\n', { name: "lib/called.pxprg" });
    await called.edit((edit) => edit.insert(positionOf(called.document, "saved"), "un"));
    const main = await openDocument('call "called"\n', { name: "lib/main.pxprg" });
    await main.edit((edit) => edit.insert(new vscode.Position(0, 0), 'print "new"\n'));
    await command("runFile");
    await shows(/Running lib\/main\.pxprg\nnew\nunsaved\n->$/);
  });

  it("runs the file that it is given, and loads one by name", async () => {
    await openDocument('print "active"\n');
    await command("runFile", await writeFile("given.pxprg", 'print "given"\n'));
    await shows(/\ngiven\n->$/);
    await writeFile("MENU", Buffer.from('10 print hta("\xe9t\xe9")\n', "latin1"));
    terminal.sendText('load "menu"\nrun');
    await shows(/Loaded MENU: 1 line\.\n->run\nE974E9\n->$/i);
  });

  it("reads no program outside the workspace, by path or through a link", async () => {
    const outside = mkdtempSync(path.join(tmpdir(), "pxm-outside-"));
    try {
      const file = path.join(outside, "other.pxprg");
      writeFileSync(file, 'print "was"+"read"\n');
      symlinkSync(outside, workspaceUri("linked").fsPath, "junction");
      for (const name of [file, path.relative(workspaceUri("").fsPath, file), "linked/other"]) {
        terminal.sendText(`call "${name}"`);
      }
      await shows(/(Error #12: .*read only from the workspace[^]*){3}/);
      assert.doesNotMatch(xterm.output, /wasread/);
    } finally {
      rmSync(outside, { recursive: true });
    }
  });

  it("shows high bytes in the chosen code page", async () => {
    await withSetting("pxplusMnemonics.emulator.codePage", "cp437", async () => {
      terminal.sendText("print $C9CDBB$");
      await shows(/^╔═╗$/m);
    });
    terminal.sendText("print $C9CDBB$");
    await shows(/^ÉÍ»$/m);
  });

  it("resets its keys", async () => {
    terminal.sendText(`print 'EL',"2",$06$,$01$,$88$,"done"`);
    await shows(/^done$/m);
    await command("pressKey", "PageUp");
    await command("resetEmulator");
    await command("pressKey", "page up");
    await shows(/PageUp sends \$88\$ \(loaded\)\nReset: .*\nPageUp sends \$000021\$ \(default\)/);
  });
});
