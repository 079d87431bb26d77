import { useWorkbench } from "../harness/browser";
import {
  openFreshEmulator,
  pressKey,
  waitForLastRows,
  waitForTerminal,
  waitForTerminalFocus,
} from "./terminal";

describe("the data-entry example", () => {
  const ui = useWorkbench({ shared: true, examples: true });

  async function press(...keystrokes) {
    for (const keystroke of keystrokes) await pressKey(ui, keystroke);
  }

  it("is driven by its loaded keys, and unloads them at its end", async () => {
    await openFreshEmulator(ui);
    await ui.execute("workbench.action.toggleMaximizedPanel");
    await ui.execute("pxplusMnemonics.openEmulator");
    await ui.evaluate((vscode) => {
      const file = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0]!.uri, "data-entry.pxprg");
      return vscode.commands.executeCommand("pxplusMnemonics.runFile", file);
    });
    await waitForTerminal(ui, /┌.*New customer.*┐/);
    await waitForTerminalFocus(ui);

    await press("F6");
    await waitForTerminal(ui, "A customer needs a name.");

    await ui.page.keyboard.type("xAda");
    await press("Home", "Delete", "Down", "F2");
    await ui.page.keyboard.type("5551234");
    await press("Enter");
    await ui.page.keyboard.type("1500");
    await press("Up");
    await waitForTerminal(
      ui,
      /Name +Ada [^]*Town +Springfield [^]*Phone +555-1234 [^]*Credit limit +1,500\.00/,
    );

    await press("F6");
    await waitForTerminal(ui, /Name +│[^]*Town +│[^]*Saved Ada, Springfield, limit 1,500\.00/);

    await press("F4");
    await waitForLastRows(ui, "Customers saved: 1", "->");
    await press("F2");
    await waitForLastRows(ui, "F2 sends $000071$ (default)", "->");
  });
});
