import * as vscode from "vscode";
import type { MappedKey, MappedValue, Use } from "../../analysis/key-map";
import { keyName } from "../../language/keys";
import { abridged, counted, listed } from "../../language/wording";

/** Items are made only when they are shown: a key may be loaded in thousands of places. */
export interface KeyMapNode {
  item(): vscode.TreeItem;
  children?(): KeyMapNode[];
}

const LONGEST_LABEL = 60;
const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

export function keyNode({ table, code, values, resets }: MappedKey<vscode.Uri>): KeyMapNode {
  const name = code === null ? `Unknown ${table === "FL" ? "function" : "edit"} key` : keyName(table, code);
  const resetsNode: KeyMapNode = {
    item: () =>
      group(
        `${name} reset`,
        "Reset",
        resets.length > 0 ? counted(resets.length, "place") : "nowhere",
        "discard",
        resets.length,
      ),
    children: () =>
      resets.map((reset) => placeNode(reset, reset.code === undefined ? "All keys" : "This key", "discard")),
  };
  return {
    item: () => {
      const shown = listed(
        values.map(({ value }) => abridged(value, 24)),
        3,
      );
      return { ...group(name, name, shown, "record-keys", 1), collapsibleState: Collapsed };
    },
    children: () => [...values.map((value) => valueNode(name, value)), resetsNode],
  };
}

function valueNode(key: string, { value, loads, mappings }: MappedValue<vscode.Uri>): KeyMapNode {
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
      ...loads.map((load) => placeNode(load, "Loaded", "arrow-right")),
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

function placeNode({ file, line, column }: Use<vscode.Uri>, label: string, icon: string): KeyMapNode {
  return {
    item: () => {
      const description = `${vscode.workspace.asRelativePath(file)}:${line}`;
      const selection = new vscode.Range(line - 1, column - 1, line - 1, column - 1);
      return {
        label,
        description,
        tooltip: `${label} in ${description}`,
        iconPath: new vscode.ThemeIcon(icon),
        command: { title: "Go to the statement", command: "vscode.open", arguments: [file, { selection }] },
      };
    },
  };
}
