import { URI } from "vscode-uri";

/* A file's id is its URI in one spelling, since editors differ in what they escape. */

export function idOf(uri: string): string {
  return URI.parse(uri).toString();
}

export function pathOf(id: string): string {
  return URI.parse(id).path;
}

export function withPath(id: string, path: string): string {
  return URI.parse(id).with({ path }).toString();
}

export function childOf(folder: string, name: string): string {
  const uri = URI.parse(folder);
  return uri.with({ path: withSlash(uri.path) + name }).toString();
}

export function parentOf(id: string): string {
  return withPath(id, pathOf(id).replace(/(?<=.)\/[^/]*$|(?<=^\/)[^/]*$/, ""));
}

export function nameOf(id: string): string {
  return pathOf(id).split("/").at(-1) ?? "";
}

/** Also for paths. A folder is not inside itself. */
export function isInside(id: string, folder: string): boolean {
  return id.startsWith(withSlash(folder));
}

function withSlash(folder: string): string {
  return folder.endsWith("/") ? folder : `${folder}/`;
}
