import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Cell } from "../../analysis/sequence";
import { vscodeApi } from "../connection";
import type { FromDecoder } from "../protocol/decoder";

export function send(message: FromDecoder): void {
  vscodeApi.postMessage(message);
}

/** Shows where bytes came from: in the editor, or in the paste box. */
export interface SourceLink {
  point(cells: readonly Cell[]): void;
  select(cells: readonly Cell[]): void;
}

export const SourceLinkContext = createContext<SourceLink | undefined>(undefined);

interface LinkHandlers {
  onMouseEnter(): void;
  onMouseLeave(): void;
  onFocus(): void;
  onBlur(): void;
  onClick(): void;
}

/** Gives the handlers that tie an element to its cells' source, alike for the mouse and the keyboard. */
export function useSourceLink(): (cells: readonly Cell[]) => LinkHandlers {
  const link = useContext(SourceLinkContext);
  return (cells) => ({
    onMouseEnter: () => link?.point(cells),
    onMouseLeave: () => link?.point([]),
    onFocus: () => link?.point(cells),
    onBlur: () => link?.point([]),
    onClick: () => link?.select(cells),
  });
}
