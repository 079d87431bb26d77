import assert from "node:assert/strict";
import { toHex } from "../../src/language/bytes";
import { keystrokeOf, LOADABLE_KEYS } from "../../src/language/keys";
import { useWorkbench } from "../harness/browser";
import {
  letMessagesArrive,
  openFreshEmulator,
  pressKey,
  typeLine,
  waitForLastRows,
  waitForTerminal,
  waitForTerminalFocus,
  waitForTerminalInput,
} from "./terminal";

const loadedValue = (key) => String.fromCharCode((key.table === "FL" ? 0x80 : 0xc0) + key.code);
const LOAD_ALL = [
  `for k=0 to 23; print 'FL',"2",chr(k),$01$,chr(128+k),; next k`,
  `for k=0 to 9; print 'EL',"2",chr(k),$01$,chr(192+k),; next k`,
];

/** Prints all that arrives before an "a", which no key sends, so a key that is lost or doubled shows. */
const COLLECT = `s$="",c$=""; print "ready"; while c$<>"a"; s$+=c$; read record (0,siz=1)c$; wend; print "<"+hta(s$)+">"`;

describe("real keys in the emulator", () => {
  const ui = useWorkbench({ shared: true, files: { "a.pxprg": "rem one\nrem two\n" } });
  beforeEach(() => openFreshEmulator(ui));

  async function assertEveryKeySends(bytesOf) {
    await typeLine(ui, COLLECT);
    await waitForLastRows(ui, "ready");
    for (const key of LOADABLE_KEYS) await pressKey(ui, keystrokeOf(key));
    // A key that goes by way of its keybinding must not be overtaken.
    await letMessagesArrive(ui);
    await ui.page.keyboard.press("a");
    await waitForTerminal(ui, />\n->$/);
    const received = /ready<(\w*)>->$/.exec((await ui.terminalText()).replaceAll("\n", ""))?.[1];
    assert.equal(received, toHex(LOADABLE_KEYS.map(bytesOf).join("")));
  }

  it("gives a program each of the 34 keys' defaults", () => assertEveryKeySends((key) => key.defaultBytes));

  it("gives a program each loaded value, and the defaults again after a reset", async () => {
    for (const line of LOAD_ALL) await typeLine(ui, line);
    await assertEveryKeySends(loadedValue);
    await typeLine(ui, `PRINT 'FL',"1",'EL',"1"`);
    await assertEveryKeySends((key) => key.defaultBytes);
  });

  it("shows each loaded key at the prompt", async () => {
    for (const line of LOAD_ALL) await typeLine(ui, line);
    for (const key of LOADABLE_KEYS) {
      const keystroke = keystrokeOf(key);
      await pressKey(ui, keystroke);
      const name = keystroke === key.name ? keystroke : `${keystroke} (${key.name})`;
      await waitForLastRows(ui, `${name} sends $${toHex(loadedValue(key))}$ (loaded)`, "->");
    }
  });

  for (const [setting, value] of [
    ["terminal.integrated.sendKeybindingsToShell", true],
    ["terminal.integrated.commandsToSkipShell", ["pxplusMnemonics.pressKey"]],
    ["editor.accessibilitySupport", "on"],
  ] as const) {
    it(`neither loses nor doubles a key with ${setting}`, async () => {
      await ui.setSetting(setting, value);
      try {
        await openFreshEmulator(ui);
        await assertEveryKeySends((key) => key.defaultBytes);
      } finally {
        await ui.setSetting(setting, undefined);
        // VS Code remarks on keys that skip the terminal, and its notification would take the next Escape.
        await ui.execute("notifications.clearAll");
      }
    });
  }

  it("edits the line, and recalls it", async () => {
    await ui.page.keyboard.type("rint 12x");
    for (const key of ["Backspace", "Left", "0", "Home", "p", "Enter"]) await pressKey(ui, key);
    await waitForLastRows(ui, "->print 102", " 102", "->");
    await pressKey(ui, "Up");
    await waitForLastRows(ui, "->print 102");
    await pressKey(ui, "Escape");
    await waitForLastRows(ui, " 102", "->");
  });

  async function assertOpensPalette(key) {
    await ui.page.keyboard.press(key);
    await ui.page.locator(".quick-input-widget input:focus").waitFor();
    await ui.page.keyboard.press("Escape");
  }

  it("reaches the Command Palette as its banner says", async () => {
    await waitForTerminal(ui, "Ctrl+Shift+P");
    await assertOpensPalette("ControlOrMeta+Shift+P");
  });

  async function openOtherTerminal() {
    await ui.evaluate((vscode) => {
      const written = new vscode.EventEmitter<string>();
      const pty = { onDidWrite: written.event, open: () => written.fire("other"), close() {} };
      vscode.window.createTerminal({ name: "other", pty }).show();
    });
    await waitForLastRows(ui, "other");
    await waitForTerminalFocus(ui);
  }

  it("leaves F1 to the editor and to other terminals", async () => {
    await ui.openFile("a.pxprg");
    await ui.page.locator(".monaco-editor.focused").waitFor();
    await assertOpensPalette("F1");
    await openOtherTerminal();
    await assertOpensPalette("F1");

    await ui.execute("pxplusMnemonics.openEmulator");
    await waitForLastRows(ui, "->");
    await waitForTerminalFocus(ui);
    await ui.page.keyboard.press("F1");
    await waitForLastRows(ui, "F1 sends $000070$ (default)", "->");
    assert.equal((await ui.terminalText()).match(/ sends /g)?.length, 1);
  });

  it("has F1 as soon as a command shows it, while the extension host is busy", async () => {
    await openOtherTerminal();
    const busy = ui.evaluate(async (vscode) => {
      const switched = new Promise<void>((resolve) => {
        // What the extension says on hearing of the switch cannot leave the host until this is over.
        const listener = vscode.window.onDidChangeActiveTerminal(() => {
          listener.dispose();
          for (const end = Date.now() + 2000; Date.now() < end;);
          resolve();
        });
      });
      await vscode.commands.executeCommand("pxplusMnemonics.openEmulator");
      await switched;
    });
    await waitForLastRows(ui, "->");
    await waitForTerminalInput(ui);
    await ui.page.keyboard.press("F1");
    await busy;
    await waitForLastRows(ui, "F1 sends $000070$ (default)", "->");
  });
});
