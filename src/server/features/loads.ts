import type { InlayHintParams } from "vscode-languageserver";
import { hintsOf } from "../../analysis/explain/hints";
import { lensesOf } from "../../analysis/explain/lenses";
import type { ObservedLoad } from "../../analysis/explain/observed";
import { loadsAt } from "../../analysis/explain/queries";
import { LoadsAt, Observed } from "../protocol";
import { positionOf, spanOf } from "../ranges";
import { type Feature, unlessStale } from "../requests";
import { idOf } from "../uris";

/** What each load does: for the hints, and for the extension's decoder and its links. */
export const loads: Feature = ({ connection, isExtension }, workspace) => {
  const observed = new Map<string, readonly ObservedLoad[]>();
  connection.onNotification(Observed, ({ uri, loads }) => {
    if (loads.length > 0) observed.set(idOf(uri), loads);
    else observed.delete(idOf(uri));
    connection.languages.inlayHint.refresh().catch(() => undefined);
  });

  connection.onRequest(
    LoadsAt,
    unlessStale(workspace, async (file, { query }) =>
      loadsAt(file.program, await workspace.analysisOf(file), query, observed.get(file.id)),
    ),
  );

  connection.languages.inlayHint.on(
    unlessStale(workspace, async (file, { range }: InlayHintParams) => {
      if (!(await workspace.settingsOf(file.id)).inlayHints) return [];
      const analysis = await workspace.analysisOf(file);
      return hintsOf(analysis, spanOf(file, range), observed.get(file.id)).map(
        ({ offset, label, tooltip }) => ({
          position: positionOf(file, offset),
          label,
          tooltip,
          paddingLeft: true,
        }),
      );
    }),
  );
  if (!isExtension) return { inlayHintProvider: true };

  connection.onCodeLens(
    unlessStale(workspace, async (file) => {
      if (!(await workspace.settingsOf(file.id)).codeLens) return [];
      const { sequences } = await workspace.analysisOf(file);
      return lensesOf(file.program, sequences).map(({ offset, title, command }) => {
        const start = positionOf(file, offset);
        return {
          range: { start, end: start },
          command: { title, command: `pxplusMnemonics.${command}`, arguments: [file.id, offset] },
        };
      });
    }),
  );
  return { inlayHintProvider: true, codeLensProvider: {} };
};
