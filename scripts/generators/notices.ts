import { readdirSync, readFileSync } from "node:fs";
import { bundledPackages } from "../lib/bundle.mjs";
import { inProject } from "../lib/project.mjs";

const RULE = "=".repeat(100);

function notice(folder: string): string {
  const read = (file: string): string => readFileSync(inProject(folder, file), "utf8");
  const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
  const files = readdirSync(inProject(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  const texts = files.sort().map((file) => read(file).replaceAll("\r\n", "\n").trim());
  return [`${RULE}\n${name} ${version} (${license})\n${RULE}`, ...texts].join("\n\n");
}

export default async function notices(): Promise<Record<string, string>> {
  const heading = "PxPlus Mnemonics includes these packages, each under its own licence.";
  const sections = (await bundledPackages()).map(notice);
  return { "THIRD-PARTY-NOTICES.txt": [heading, ...sections].join("\n\n") + "\n" };
}
