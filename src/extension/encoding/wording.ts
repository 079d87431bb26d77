import type * as vscode from "vscode";
import type { Encoding } from "../../language/encoding";

const NAMES = new Map([
  ["iso88591", "Latin-1"],
  ["utf8", "UTF-8"],
  ["utf8bom", "UTF-8"],
]);

export function encodingName(encoding: Encoding): string {
  return NAMES.get(encoding) ?? encoding.replace(/^cp/, "CP").replace(/^windows/, "Windows-");
}

/** For a notification, which would turn `[text](address)` into a link. */
export function fileName({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf("/") + 1).replaceAll("](", "] (");
}
