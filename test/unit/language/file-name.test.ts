import assert from "node:assert/strict";
import { fileName } from "../../../src/language/file-name";

describe("a file's name", () => {
  for (const [file, name] of [
    ["file:///app/my%20keys.pxprg", "my keys.pxprg"],
    ["C:\\app\\100%25", "100%25"],
    ["untitled:Untitled-1", "Untitled-1"],
  ]) {
    it(`is ${name} for ${file}`, () => assert.equal(fileName(file!), name));
  }
});
