import type { DefinitionParams, ReferenceParams } from "vscode-languageserver";
import { definitionAt, referencesAt } from "../../editing/navigation";
import { locationOf, offsetOf, rangeOf } from "../ranges";
import { asAsked, type Feature } from "../requests";

export const navigation: Feature = ({ connection, capabilities }, workspace) => {
  connection.onDefinition(
    asAsked(workspace, async (file, { position }: DefinitionParams) => {
      const definition = await definitionAt(file, offsetOf(file, position), workspace);
      if (!definition) return undefined;
      const locations = definition.targets.map((target) => locationOf(target.file, target.span));
      if (!capabilities.textDocument?.definition?.linkSupport) return locations;
      return locations.map(({ uri, range }) => ({
        originSelectionRange: rangeOf(file, definition.origin),
        targetUri: uri,
        targetRange: range,
        targetSelectionRange: range,
      }));
    }),
  );

  connection.onReferences(
    asAsked(workspace, async (file, { position, context }: ReferenceParams) => {
      const places = await referencesAt(
        file,
        offsetOf(file, position),
        context.includeDeclaration,
        workspace,
      );
      return places.map((place) => locationOf(place.file, place.span));
    }),
  );

  return { definitionProvider: true, referencesProvider: true };
};
