import type { DefinitionParams, ReferenceParams } from "vscode-languageserver";
import { usageAt } from "../../editing/navigation";
import { locationOf, offsetOf, rangeOf } from "../ranges";
import { asAsked, type Feature } from "../requests";

export const navigation: Feature = ({ connection, capabilities }, workspace) => {
  connection.onDefinition(
    asAsked(workspace, (file, { position }: DefinitionParams) => {
      const usage = usageAt(file.program, offsetOf(file, position));
      if (!usage) return undefined;
      const locations = [locationOf(file, usage.definition)];
      if (!capabilities.textDocument?.definition?.linkSupport) return locations;
      return locations.map(({ uri, range }) => ({
        originSelectionRange: rangeOf(file, usage.origin),
        targetUri: uri,
        targetRange: range,
        targetSelectionRange: range,
      }));
    }),
  );

  connection.onReferences(
    asAsked(workspace, (file, { position, context }: ReferenceParams) => {
      const usage = usageAt(file.program, offsetOf(file, position));
      const spans = usage
        ? [...(context.includeDeclaration ? [usage.definition] : []), ...usage.references()]
        : [];
      return spans.map((span) => locationOf(file, span));
    }),
  );

  return { definitionProvider: true, referencesProvider: true };
};
