import { symlinkSync } from "node:fs";
import path from "node:path";
import { openFreshEmulator, typeLine, waitForLastRows, waitForTerminal } from "../browser/terminal";
import { useWorkbench } from "../harness/browser";

describe("the emulator in the web extension host", () => {
  const ui = useWorkbench({ shared: true, web: true, files: { "lib/hello.pxprg": 'print "hello"\n' } });

  it("calls a program of the workspace, but through no link, since it cannot tell where one leads", async () => {
    symlinkSync(path.join(ui.workspace, "lib"), path.join(ui.workspace, "linked"), "junction");
    await openFreshEmulator(ui);
    await typeLine(ui, 'call "lib/hello"');
    await waitForLastRows(ui, "hello", "->");
    await typeLine(ui, 'call "linked/hello"');
    await waitForTerminal(ui, /Error #12: .*read only from the workspace/);
  });
});
