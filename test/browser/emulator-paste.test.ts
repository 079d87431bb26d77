import { limitMessage, LIMITS } from "../../src/language/limits";
import { useWorkbench } from "../harness/browser";
import { openFreshEmulator, typeLine, waitForLastRows } from "./terminal";

const REFUSAL = `${limitMessage("consolePaste")}, so this one was dropped.`;

describe("a paste past the emulator's limit", () => {
  const ui = useWorkbench({ shared: true });
  before(() => ui.page.context().grantPermissions(["clipboard-read", "clipboard-write"]));
  beforeEach(() => openFreshEmulator(ui));

  async function pasteTooMuch() {
    const length = LIMITS.consolePaste.value + 1;
    await ui.page.evaluate((length) => navigator.clipboard.writeText("x".repeat(length)), length);
    await ui.page.keyboard.press(process.platform === "darwin" ? "Meta+V" : "Control+Shift+V");
  }

  it("is refused at the prompt, which then takes a statement", async () => {
    await pasteTooMuch();
    await waitForLastRows(ui, REFUSAL, "->");
    await typeLine(ui, "print 6*7");
    await waitForLastRows(ui, REFUSAL, "->print 6*7", " 42", "->");
  });

  it("is refused at an INPUT, which keeps its text and goes on", async () => {
    await typeLine(ui, 'input "Name:",a$; print len(a$)');
    await waitForLastRows(ui, "Name:");
    await ui.page.keyboard.type("An");
    await waitForLastRows(ui, "Name:An");
    await pasteTooMuch();
    await waitForLastRows(ui, REFUSAL, "Name:An");
    await typeLine(ui, "n");
    await waitForLastRows(ui, "Name:Ann", " 3", "->");
  });
});
