import { symlinkSync } from "node:fs";

/** Links to a folder, in the one way that needs no privilege on Windows. Skips the test where links are unknown. */
export function linkFolderOrSkip(test: Mocha.Context, target: string, link: string): void {
  try {
    symlinkSync(target, link, "junction");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTSUP") test.skip();
    throw error;
  }
}
