import * as vscode from "vscode";
import type { KeyId, KeySummary, MappedKey, MappedValue } from "../../analysis/key-map";
import type { KeyChange, Use } from "../../analysis/key-uses";
import { keyName } from "../../language/keys";
import { abridged, counted, listed } from "../../language/wording";

/** Items are made only when they are shown: a key may be loaded in thousands of places. */
export interface KeyMapNode {
  item(): vscode.TreeItem;
  children?(): KeyMapNode[] | Promise<KeyMapNode[]>;
}

const LONGEST_LABEL = 60;
const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

export function keyNode(
  { table, code, values }: KeySummary,
  places: (key: KeyId) => Promise<MappedKey | undefined>,
): KeyMapNode {
  const name = code === null ? `Unknown ${table === "FL" ? "function" : "edit"} key` : keyName(table, code);
  return {
    item: () => ({ ...group(name, name, values, "record-keys", 1), collapsibleState: Collapsed }),
    children: async () => {
      const key = await places({ table, code });
      return key ? [...key.values.map((value) => valueNode(name, value)), resetsNode(name, key)] : [];
    },
  };
}

function resetsNode(key: string, { resets }: MappedKey): KeyMapNode {
  const description = resets.length > 0 ? counted(resets.length, "place") : "nowhere";
  return {
    item: () => group(`${key} reset`, "Reset", description, "discard", resets.length),
    children: () =>
      resets.map((reset) =>
        placeNode(reset, labelOf(reset, reset.code === undefined ? "All keys" : "This key"), "discard"),
      ),
  };
}

function labelOf({ call }: KeyChange, what: string): string {
  return call === undefined ? what : `${what} by ${abridged(call, LONGEST_LABEL)}`;
}

function valueNode(key: string, { value, loads, mappings }: MappedValue): KeyMapNode {
  return {
    item: () => {
      const ctls = [...new Set(mappings.map(({ ctl }) => ctl ?? "?"))];
      const description =
        counted(loads.length, "place") + (ctls.length > 0 ? `, CTL ${listed(ctls, 3)}` : "");
      return group(
        `${key} = ${value}`,
        abridged(value, LONGEST_LABEL),
        description,
        "symbol-string",
        loads.length + mappings.length,
      );
    },
    children: () => [
      ...loads.map((load) => placeNode(load, labelOf(load, "Loaded"), "arrow-right")),
      ...mappings.map((mapping) =>
        placeNode(mapping, `DEFCTL to ${mapping.ctl ?? "an unknown value"}`, "arrow-swap"),
      ),
    ],
  };
}

/** A small group opens with its key. The id keeps it open or shut when the tree is drawn again. */
function group(id: string, label: string, description: string, icon: string, size: number): vscode.TreeItem {
  const collapsibleState = size === 0 ? undefined : size <= 4 ? Expanded : Collapsed;
  return { id, label, description, collapsibleState, iconPath: new vscode.ThemeIcon(icon) };
}

function placeNode({ file, line, column }: Use, label: string, icon: string): KeyMapNode {
  return {
    item: () => {
      const uri = vscode.Uri.parse(file);
      const description = `${vscode.workspace.asRelativePath(uri)}:${line}`;
      const selection = new vscode.Range(line - 1, column - 1, line - 1, column - 1);
      return {
        label,
        description,
        tooltip: `${label} in ${description}`,
        iconPath: new vscode.ThemeIcon(icon),
        command: { title: "Go to the statement", command: "vscode.open", arguments: [uri, { selection }] },
      };
    },
  };
}
