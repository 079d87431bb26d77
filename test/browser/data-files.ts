// Working the Data Files view as a user does.
import assert from "node:assert/strict";
import { eventually } from "../harness/browser";
import type { Workbench } from "../harness/workbench";

const rowsOf = (ui: Workbench) => ui.page.getByRole("tree", { name: "Data Files" }).getByRole("treeitem");

export function rowNamed(ui: Workbench, label: string) {
  return rowsOf(ui)
    .filter({ has: ui.page.locator(".label-name").getByText(label, { exact: true }) })
    .first();
}

export function clickRow(ui: Workbench, label: string): Promise<void> {
  return rowNamed(ui, label).locator(".label-name").click();
}

/** Waits until the rows that are in sight, each a line of its label and description, match. */
export function waitForRows(ui: Workbench, expected: RegExp): Promise<void> {
  return eventually(async () => {
    const rows = await rowsOf(ui).evaluateAll((all) =>
      all
        .sort((a, b) => Number(a.getAttribute("data-index")) - Number(b.getAttribute("data-index")))
        .map((row) =>
          [".label-name", ".label-description"].map((part) => row.querySelector(part)?.textContent).join(" "),
        ),
    );
    assert.match(rows.join("\n"), expected);
  });
}
