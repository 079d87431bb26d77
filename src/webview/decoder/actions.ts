import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { originsOf } from "../../analysis/explain/cells";
import type { Cell, Location } from "../../analysis/sequence";
import { fileName } from "../../language/file-name";
import { vscodeApi } from "../connection";
import type { FromDecoder } from "../protocol/decoder";

export function send(message: FromDecoder): void {
  vscodeApi.postMessage(message);
}

/** Shows where bytes came from: in the editor, or in the paste box. */
export interface SourceLink {
  point(spans: Location[]): void;
  select(spans: Location[]): void;
}

export const SourceLinkContext = createContext<SourceLink | undefined>(undefined);

interface LinkHandlers {
  readonly title: string | undefined;
  onMouseEnter(): void;
  onMouseLeave(): void;
  onFocus(): void;
  onBlur(): void;
  onClick(): void;
}

/** Gives the handlers that tie an element to its cells' source, alike for the mouse and the keyboard. */
export function useSourceLink(): (cells: readonly Cell[]) => LinkHandlers {
  const link = useLocationLink();
  return (cells) => link(originsOf(cells));
}

export function useLocationLink(): (spans: Location[]) => LinkHandlers {
  const link = useContext(SourceLinkContext);
  return (spans) => ({
    // That file may not be showing, and then no mark would say where the bytes are from.
    title: spans[0]?.file ? `In ${fileName(spans[0].file)}` : undefined,
    onMouseEnter: () => link?.point(spans),
    onMouseLeave: () => link?.point([]),
    onFocus: () => link?.point(spans),
    onBlur: () => link?.point([]),
    onClick: () => link?.select(spans),
  });
}
