import assert from "node:assert/strict";
import { eventually, useWorkbench } from "../harness/browser";

const SOURCE = `0010 START: if ctl=4 then goto 20 ! note\n0020 print 'CS',@(1,2),'FL',"2",chr(2),$01$,A$,'EL',"1"\n`;

describe("highlighting", () => {
  // Semantic colours would hide what the grammar does.
  const ui = useWorkbench({ settings: { "editor.semanticHighlighting.enabled": false } });
  before(() => ui.openFile("colours.pxprg", SOURCE));

  for (const theme of ["dark", "light", "high-contrast"] as const) {
    it(`gives key loads bold type and a colour of their own in the ${theme} theme`, async () => {
      await ui.setTheme(theme);
      await eventually(async () => {
        const spans = await ui.page.locator(".view-line > span > span").evaluateAll((all) =>
          all.map((span) => {
            const { color, fontWeight } = getComputedStyle(span);
            return { text: span.textContent!.trim(), color, bold: fontWeight === "700" };
          }),
        );
        const bold = spans.filter((span) => span.bold);
        assert.deepEqual(
          bold.map((span) => span.text),
          ["'FL'", "'EL'"],
        );
        const alike = spans.filter((span) => span.color === bold[0]!.color && /\w/.test(span.text));
        assert.deepEqual(alike, bold);
      });
    });
  }
});
