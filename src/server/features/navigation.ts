import {
  type DefinitionParams,
  DocumentHighlightKind,
  type DocumentHighlightParams,
  type ReferenceParams,
} from "vscode-languageserver";
import { definitionAt, highlightsAt, referencesAt } from "../../editing/navigation";
import { locationOf, offsetOf, rangeOf } from "../ranges";
import { asAsked, type Feature, unlessStale } from "../requests";

/** Each move of the cursor asks anew, so only those around it are sent. */
const MOST_HIGHLIGHTS = 1000;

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

  connection.onDocumentHighlight(
    unlessStale(workspace, (file, { position }: DocumentHighlightParams) => {
      const offset = offsetOf(file, position);
      const all = highlightsAt(file.program, offset);
      const first = Math.max(
        0,
        Math.min(
          all.findIndex(({ span }) => span.end >= offset) - MOST_HIGHLIGHTS / 2,
          all.length - MOST_HIGHLIGHTS,
        ),
      );
      return all.slice(first, first + MOST_HIGHLIGHTS).map(({ span, writes }) => ({
        range: rangeOf(file, span),
        kind: writes ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
    }),
  );

  return { definitionProvider: true, referencesProvider: true, documentHighlightProvider: true };
};
