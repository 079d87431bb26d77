import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { inProject, ROOT } from "../../scripts/lib/project.mjs";

const PAGES = globSync("docs/*.md", { cwd: ROOT });

const proseOf = (page: string) => readFileSync(inProject(page), "utf8").replace(/^```[^]*?^```/gm, "");

/** From the project's root, with any anchor. */
function linksOf(page: string): string[] {
  const text = proseOf(page).replace(/`[^`\n]*`/g, "");
  return [...text.matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(([, link]) =>
    link.startsWith("#") ? page + link : path.posix.join(page, "..", link),
  );
}

function exists(link: string): boolean {
  const [file, anchor] = link.split("#");
  if (!existsSync(inProject(file))) return false;
  if (anchor === undefined) return true;
  const headings = proseOf(file).match(/(?<=^#+ ).*/gm);
  return headings.some(
    (text) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-") === anchor,
  );
}

describe("the manual", () => {
  it("has each of its pages in the README", () => {
    const linked = linksOf("README.md");
    assert.deepEqual(
      PAGES.filter((page) => !linked.includes(page)),
      [],
    );
  });

  it("links only to files and headings that exist", () => {
    const broken = ["README.md", ...PAGES].flatMap((page) =>
      linksOf(page).flatMap((link) => (exists(link) ? [] : `${page}: ${link}`)),
    );
    assert.deepEqual(broken, []);
  });
});
