import assert from "node:assert/strict";
import { generatorNames, staleFiles } from "../../../scripts/lib/generated";

describe("generated files", () => {
  for (const name of generatorNames()) {
    it(`${name}: up to date`, async () => {
      const stale = (await staleFiles(name)).map((file) => file.path);
      assert.deepEqual(stale, [], `Stale: ${stale.join(", ")}. Run "npm run generate -- ${name}".`);
    });
  }
});
