import * as vscode from "vscode";
import { pageOf, type Page, type Row } from "../../files/browse";
import type { DataFile } from "../../files/data-file";
import { creationOf } from "../../files/information";
import { formatKey } from "../../files/key-definition";
import { KeyedFile } from "../../files/keyed-file";
import { MemoryFile } from "../../files/memory-file";
import { identityOf } from "../../files/names";
import type { OpenFile } from "../../files/open-file";
import { toLiteral, type ByteString } from "../../language/bytes";
import { decodeText } from "../../language/encoding";
import { abridged, counted } from "../../language/wording";
import { chosenCodePage } from "../code-page";

/* The rows of the Data Files view: files, then their channels and a page of their records, then fields. */

const PAGE_SIZE = 50;
const LONGEST_DESCRIPTION = 200;
const { Collapsed, None } = vscode.TreeItemCollapsibleState;

export interface FileNode {
  readonly item: vscode.TreeItem;
  readonly file?: DataFile;
  children?(): FileNode[];
}

/** Which records of a file are shown. */
export interface PagePosition {
  readonly start: number;
  readonly keyNumber: number;
}

export interface Paging {
  positionIn(file: DataFile): PagePosition;
  turnTo(file: DataFile, position: PagePosition): void;
  chooseKey(file: KeyedFile): Promise<void>;
}

/** Text as it is. What is empty, or has bytes that cannot be seen, is written as PxPlus source. */
function shown(bytes: ByteString): string {
  const isText = /^[!-~\x80-\xff][ -~\x80-\xff]*$/.test(bytes) && /[!-~]/.test(bytes);
  return isText ? decodeText(bytes, chosenCodePage()) : toLiteral(bytes);
}

function row(label: string, details: Omit<vscode.TreeItem, "label">): vscode.TreeItem {
  return Object.assign(new vscode.TreeItem(label), details);
}

function action(label: string, icon: string, description: string, act: () => unknown): FileNode {
  const command = { title: label, command: "pxplusMnemonics.dataFiles.act", arguments: [act] };
  return { item: row(label, { description, command, iconPath: new vscode.ThemeIcon(icon) }) };
}

export function describeKey(
  { layout: { keys } }: KeyedFile,
  keyNumber: number,
): { label: string; description: string } {
  const definition = keys.internal[keyNumber - (keys.externalLength > 0 ? 1 : 0)];
  return { label: `Key ${keyNumber}`, description: definition ? shown(formatKey(definition)) : "external" };
}

function channelNode(user: OpenFile): FileNode {
  const iconPath = new vscode.ThemeIcon(user.locked || user.extracted !== undefined ? "lock" : "plug");
  return { item: row(`Channel ${user.channel}`, { description: user.describePosition(), iconPath }) };
}

function recordNode({ key, fields, isCut }: Row, file: DataFile, id: string): FileNode {
  const values = [...fields.map(shown), ...(isCut ? ["…"] : [])];
  const item = row(typeof key === "number" ? String(key) : shown(key), {
    id,
    description: abridged(values.join(" │ "), LONGEST_DESCRIPTION),
    collapsibleState: values.length > 0 ? Collapsed : None,
  });
  const fieldNode = (value: string, at: number): FileNode => ({
    item: row(file.fieldNames[at] ?? `Field ${at + 1}`, { description: value, tooltip: value }),
  });
  return { item, children: () => values.map(fieldNode) };
}

function range(start: number, { total }: Page): string {
  const [first, last, all] = [start + 1, Math.min(total, start + PAGE_SIZE), total].map((n) =>
    n.toLocaleString("en-US"),
  );
  return `${first} to ${last} of ${all}`;
}

function contentsOf(file: DataFile, id: string, paging: Paging): FileNode[] {
  const { keyNumber, start: wanted } = paging.positionIn(file);
  const page = pageOf(file, { start: wanted, size: PAGE_SIZE, keyNumber });
  const turn = (label: string, icon: string, start: number): FileNode =>
    action(label, icon, range(start, page), () => paging.turnTo(file, { start, keyNumber }));
  const nodes = Array.from(file.users, channelNode);
  if (file instanceof KeyedFile && file.indexes.length > 1) {
    const { description } = describeKey(file, keyNumber);
    nodes.push(
      action(`In the order of key ${keyNumber}`, "list-ordered", description, () => paging.chooseKey(file)),
    );
  }
  if (page.start > 0) nodes.push(turn("Previous page", "chevron-up", Math.max(0, page.start - PAGE_SIZE)));
  if (page.start + PAGE_SIZE < page.total)
    nodes.push(turn("Next page", "chevron-down", page.start + PAGE_SIZE));
  // A record that is unfolded stays so while others come and go. Equal keys are told apart by their turn.
  const turns = new Map<Row["key"], number>();
  for (const one of page.rows) {
    turns.set(one.key, (turns.get(one.key) ?? 0) + 1);
    nodes.push(recordNode(one, file, JSON.stringify([id, one.key, turns.get(one.key)])));
  }
  return nodes;
}

export function fileNode(file: DataFile, paging: Paging): FileNode {
  const channels = Array.from(file.users, ({ channel }) => channel);
  const isMemory = [...file.users].some((user) => user instanceof MemoryFile);
  const id = JSON.stringify([identityOf(file.name), isMemory && channels]);
  const { organisation } = file.layout;
  const origin = file.changed ? "text file, changed only in memory" : "text file";
  const facts = [
    file.copyOf === undefined ? organisation : origin,
    counted(file.count, "record"),
    ...(channels.length > 0 ? [`open on ${channels.join(", ")}`] : []),
  ];
  const item = row(shown(file.name), {
    id,
    description: facts.join(" · "),
    tooltip: isMemory ? "It goes when its channel is closed." : shown(creationOf(file)),
    iconPath: new vscode.ThemeIcon(organisation === "serial" ? "file-text" : "database"),
    contextValue: "dataFile",
    collapsibleState: Collapsed,
  });
  return { item, file, children: () => contentsOf(file, id, paging) };
}
