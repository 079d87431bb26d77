import type { CallHierarchyItem, CallHierarchyPrepareParams } from "vscode-languageserver";
import type { SourceFile } from "../../analysis/workspace";
import { incomingCalls, outgoingCalls, type Routine, routineAt } from "../../editing/hierarchy";
import { offsetOf, rangeOf } from "../ranges";
import { asAsked, type Feature } from "../requests";
import { idOf, nameOf } from "../uris";
import { SYMBOL_KINDS } from "./symbols";

export const callHierarchy: Feature = ({ connection }, workspace) => {
  const { callHierarchy: requests } = connection.languages;
  const fileOf = async ({ uri }: CallHierarchyItem): Promise<SourceFile | undefined> =>
    (await workspace.sourceOf(idOf(uri)))?.file();

  requests.onPrepare(
    asAsked(workspace, async (file, { position }: CallHierarchyPrepareParams) => {
      const routine = await routineAt(file, offsetOf(file, position), workspace);
      return routine && [itemOf(routine)];
    }),
  );

  requests.onIncomingCalls(async ({ item }) => {
    const file = await fileOf(item);
    if (!file) return null;
    return (await incomingCalls(file, Number(item.data), workspace)).map(({ routine, sites }) => ({
      from: itemOf(routine),
      fromRanges: sites.map((site) => rangeOf(routine.file, site)),
    }));
  });

  requests.onOutgoingCalls(async ({ item }) => {
    const file = await fileOf(item);
    if (!file) return null;
    return (await outgoingCalls(file, Number(item.data), workspace)).map(({ routine, sites }) => ({
      to: itemOf(routine),
      fromRanges: sites.map((site) => rangeOf(file, site)),
    }));
  });

  return { callHierarchyProvider: true };
};

function itemOf({ file, kind, name, span, nameSpan, anchor }: Routine): CallHierarchyItem {
  const program = nameOf(file.id);
  return {
    name: kind === "program" ? program : name,
    detail: kind === "program" ? undefined : program,
    kind: SYMBOL_KINDS[kind],
    uri: file.id,
    range: rangeOf(file, span),
    selectionRange: rangeOf(file, nameSpan),
    data: anchor,
  };
}
