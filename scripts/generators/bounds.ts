// The table that ends docs/analysis.md.
import { readFileSync } from "node:fs";
import { BOUNDS } from "../../src/analysis/bounds";
import { inProject } from "../lib/project.mjs";

const PAGE = "docs/analysis.md";
const MARK = "-->";

export default function bounds(): Record<string, string> {
  const page = readFileSync(inProject(PAGE), "utf8");
  const rows = Object.values(BOUNDS).map(
    ({ what, value }) => `| ${what} | ${value.toLocaleString("en-US")} |`,
  );
  const table = ["| What | Bound |", "| --- | --- |", ...rows].join("\n");
  return { [PAGE]: `${page.slice(0, page.lastIndexOf(MARK) + MARK.length)}\n\n${table}\n` };
}
