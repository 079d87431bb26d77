import { readdirSync, readFileSync } from "node:fs";
import { bundledPackages } from "../lib/bundle.mjs";
import { inProject } from "../lib/project.mjs";

const RULE = "=".repeat(100);

/** A package's licence files, or else the end of its README from a "License" heading on. */
function licenceTexts(folder: string): string[] {
  const textsOf = (name: RegExp): string[] =>
    readdirSync(inProject(folder))
      .filter((file) => name.test(file))
      .sort()
      .map((file) => readFileSync(inProject(folder, file), "utf8").replaceAll("\r\n", "\n").trim());
  const files = textsOf(/^(licen[cs]e|notice)/i);
  if (files.length > 0) return files;
  return textsOf(/^readme/i).flatMap((text) => /^#* *Licen[cs]e\b[^]*Copyright[^]*/m.exec(text)?.[0] ?? []);
}

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(inProject(folder, "package.json"), "utf8"));
  const texts = licenceTexts(folder);
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence text to pass on.`);
  return [`${RULE}\n${name} ${version} (${license})\n${RULE}`, ...texts].join("\n\n");
}

export default async function notices(): Promise<Record<string, string>> {
  const heading = "PxPlus Mnemonics includes these packages, each under its own licence.";
  const sections = (await bundledPackages()).map(notice);
  return { "THIRD-PARTY-NOTICES.txt": [heading, ...sections].join("\n\n") + "\n" };
}
