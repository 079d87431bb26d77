// What release 0.1.0 offered keeps working. The fixture was recorded from that release: add none of today's names.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inProject, manifest } from "../../scripts/lib/project.mjs";
import released from "../fixtures/released-0.1.0.json";
import { callPxm } from "./cli/pxm";

const { contributes } = manifest;

function assertHolds(today: readonly string[], earlier: readonly string[]): void {
  assert.deepEqual(
    earlier.filter((name) => !today.includes(name)),
    [],
  );
}

/** Each field's path, such as `.keys.FL[].code number`. A null has no type. */
function fieldsOf(value: unknown, path = ""): string[] {
  if (Array.isArray(value)) return [`${path} array`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (value === null) return [path];
  if (typeof value !== "object") return [`${path} ${typeof value}`];
  return Object.entries(value).flatMap(([key, field]) => fieldsOf(field, `${path}.${key}`));
}

describe("what release 0.1.0 offered", () => {
  const contributed = {
    commands: contributes.commands.map(({ command }) => command),
    views: Object.values(contributes.views).flatMap((views) => views.map(({ id }) => id)),
    terminalProfiles: contributes.terminal.profiles.map(({ id }) => id),
    problemMatchers: contributes.problemMatchers.map(({ name }) => name),
    fileExtensions: contributes.languages.find(({ id }) => id === "pxplus").extensions,
    semanticTokenTypes: contributes.semanticTokenTypes.map(({ id }) => id),
  };
  for (const [kind, names] of Object.entries(contributed))
    it(`has its ${kind}`, () => assertHolds(names, released[kind]));

  for (const [name, { type, default: preset, values = [] }] of Object.entries(released.settings)) {
    it(`has ${name}, with its default and its values`, () => {
      const today = contributes.configuration.properties[name];
      assert.deepEqual([today.type, today.default], [type, preset]);
      assertHolds(today.enum ?? today.items?.enum ?? [], values);
    });
  }

  it("has its grammar scopes", () => {
    const grammar = readFileSync(inProject(contributes.grammars[0].path), "utf8");
    assertHolds(grammar.match(/[\w.-]+\.pxplus\b/g), released.scopes);
  });

  for (const [command, flags] of Object.entries(released.flags)) {
    it(`has the flags of pxm ${command}`, async () => {
      const { stdout } = await callPxm([command, "--help"]);
      // A flag that takes a value ends in " <".
      assertHolds(stdout.match(/(?<=^ {2})--[a-z-]+( <)?/gm), flags);
    });
  }

  for (const { args, input, fields } of released.json) {
    it(`has the ${fields.length} JSON fields of pxm ${args.join(" ")}`, async () => {
      const { stdout } = await callPxm([...args, "--json"], { input });
      assertHolds(fieldsOf(JSON.parse(stdout)), fields);
    });
  }
});
