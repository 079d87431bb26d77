import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = path.resolve(fileURLToPath(import.meta.url), "../../..");

/** A path inside the checkout. */
export const inProject = (...parts) => path.join(ROOT, ...parts);

export const manifest = JSON.parse(readFileSync(inProject("package.json"), "utf8"));
