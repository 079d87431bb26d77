/* Questions for VS Code's own codecs, which are what will save the file. They differ from ours in undefined bytes. */
import * as vscode from "vscode";
import { fromArray } from "../../language/bytes";
import { type Encoding, isAscii, isUtf8 } from "../../language/encoding";
import { detectEncoding } from "../../language/source-text";
import { chosenEncoding } from "./settings";

/** Each of these has a character for all 256 bytes. */
export const LOSSLESS: readonly Encoding[] = ["iso88591", "cp437", "cp850"];

const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

/** Undefined for a file that has gone, and so has no bytes to keep. */
export async function contentOf(uri: vscode.Uri): Promise<Uint8Array | undefined> {
  return vscode.workspace.fs.readFile(uri).then(undefined, () => undefined);
}

/** Undefined where VS Code refuses. */
export async function decoded(content: Uint8Array, encoding: Encoding): Promise<string | undefined> {
  return vscode.workspace.decode(content, { encoding }).then(undefined, () => undefined);
}

/** Uses the native decoder, since a loop over a large file would stall the extension host. */
function asAscii(content: Uint8Array): string | undefined {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(content);
  return isAscii(text) ? text : undefined;
}

/** Whether opening and saving gives the same bytes. */
export async function keeps(content: Uint8Array, encoding: Encoding): Promise<boolean> {
  const isWide = encoding.startsWith("utf16");
  if (!isWide && asAscii(content) !== undefined) return true;
  // VS Code refuses to decode what has a NUL near its start. A NUL is never lost, so a blank can stand in.
  const bytes = isWide || !content.includes(0) ? content : content.map((byte) => byte || 0x20);
  const text = await decoded(bytes, encoding);
  if (text === undefined) return false;
  const saved = await vscode.workspace.encode(text, { encoding });
  return fromArray(saved).replace(BYTE_ORDER_MARK, "") === fromArray(bytes).replace(BYTE_ORDER_MARK, "");
}

/** The encoding that reads a file best, of those that keep its bytes. */
export async function bestEncoding(uri: vscode.Uri, content: Uint8Array): Promise<Encoding> {
  const bytes = asAscii(content) ?? fromArray(content);
  if (!isAscii(bytes) && isUtf8(bytes)) return "utf8";
  for (const encoding of [chosenEncoding(uri), detectEncoding(bytes)]) {
    // Saving would add the mark.
    if (encoding && encoding !== "utf8bom" && (await keeps(content, encoding))) return encoding;
  }
  return "iso88591";
}

/** Those of the characters that saving would turn into others. */
export async function unencodable(characters: readonly string[], encoding: Encoding): Promise<Set<string>> {
  if (characters.length === 0) return new Set();
  const saved = await vscode.workspace.encode(characters.join("\n"), { encoding });
  const readBack = (await decoded(saved, encoding))?.split("\n") ?? characters;
  return new Set(characters.filter((character, index) => character !== readBack[index]));
}
