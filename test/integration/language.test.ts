import assert from "node:assert/strict";
import { openDocument } from "../harness/integration";

describe("which files are PxPlus", () => {
  for (const extension of ["pxprg", "pvx", "pvs", "pvt", "pvp", "PVX"]) {
    it(`claims .${extension}`, async () => {
      const { document } = await openDocument("print 1\n", {
        name: `by-${extension.length}${extension[2]}-name.${extension}`,
      });
      assert.equal(document.languageId, "pxplus");
    });
  }
});
