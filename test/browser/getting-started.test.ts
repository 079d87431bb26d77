import assert from "node:assert/strict";
import { manifest } from "../../scripts/lib/project.mjs";
import { EXTENSION_ID } from "../../scripts/lib/vsix.mjs";
import { EXAMPLES } from "../../src/extension/example-list";
import { eventually, useWorkbench } from "../harness/browser";

describe("getting started", () => {
  const ui = useWorkbench({ shared: true });
  const walkthrough = manifest.contributes.walkthroughs[0];
  const firstLine = () => ui.evaluate((vscode) => vscode.window.activeTextEditor?.document.lineAt(0).text);

  it("opens the first example beside the walkthrough, and decodes it", async () => {
    await ui.execute("workbench.action.openWalkthrough", `${EXTENSION_ID}#${walkthrough.id}`);
    await ui.page.getByRole("button", { name: "Open the Example" }).click();
    await eventually(async () => assert.match((await firstLine())!, /^! Start here/));
    await ui.page
      .getByRole("button", { name: "Show Decoder", exact: true })
      .filter({ hasText: "Show" })
      .click();
    await ui.page.locator(".view-line").getByText("'FL'").first().click();
    await (await ui.webview("decoder")).getByText("F3 will send $88$").first().waitFor();
  });

  it("decodes the example's next load from its CodeLens", async () => {
    await ui.page.locator(".codelens-decoration a", { hasText: "Decode" }).nth(1).click();
    await (
      await ui.webview("decoder")
    )
      .getByText(/Page ?Up will send \$88\$/)
      .first()
      .waitFor();
  });

  it("links only to commands and examples that exist", async () => {
    const commands = await ui.evaluate((vscode) => vscode.commands.getCommands());
    const links = [
      ...JSON.stringify(walkthrough).matchAll(/\(command:(?:toSide:)?([\w.]+)(?:\?%22(.+?)%22)?\)/g),
    ];
    assert.ok(links.length >= walkthrough.steps.length);
    for (const [, command, example] of links) {
      assert.ok(commands.includes(command!), command);
      if (example)
        assert.ok(
          EXAMPLES.some(({ file }) => file === example),
          example,
        );
    }
  });

  it("offers the examples from the Command Palette", async () => {
    const { file, summary } = EXAMPLES.at(-1)!;
    await ui.runCommand("PxPlus: Open Example…");
    await ui.pick(file);
    await eventually(async () => assert.ok((await firstLine())!.endsWith(summary)));
  });
});
