import { pressInEditor, setBreakpoints, waitForEnd, waitForStop } from "../browser/debugging";
import { waitForLastRows } from "../browser/terminal";
import { useWorkbench } from "../harness/browser";

describe("the debugger in the web extension host", () => {
  const ui = useWorkbench({
    shared: true,
    web: true,
    files: { "main.pxprg": `call "lib/sub"`, "lib/sub.pxprg": "x=6\nprint x" },
  });

  it("stops in a called program, and goes on to the end", async () => {
    await ui.openFile("lib/sub.pxprg");
    await setBreakpoints(ui, 2);
    await ui.openFile("main.pxprg");
    await pressInEditor(ui, "F5");
    await waitForStop(ui, "print x");
    await pressInEditor(ui, "F5");
    await waitForLastRows(ui, " 6", "->");
    await waitForEnd(ui);
  });
});
