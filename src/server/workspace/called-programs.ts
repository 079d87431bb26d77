import { findProgram } from "../../runtime/find-program";
import type { FileSystem } from "../file-system";
import { isInside, nameOf, parentOf, pathOf, withPath } from "../uris";
import type { Folders } from "./folders";
import type { Source } from "./source";

/** A path that is in no workspace folder. */
const OUTSIDE = "";

/** Finds the program that a CALL names, where the emulator would. */
export class CalledPrograms {
  /** The id that a name stands for, by the name and then the caller's folder. */
  private readonly found = new Map<string, Map<string, Promise<string | undefined>>>();

  constructor(
    private readonly fs: FileSystem,
    private readonly folders: Folders,
    private readonly sourceOf: (id: string) => Promise<Source | undefined>,
    private readonly isOpen: (id: string) => boolean,
  ) {}

  async find(name: string, from: string): Promise<Source | undefined> {
    const byFolder = this.found.get(name) ?? new Map<string, Promise<string | undefined>>();
    const folder = from.slice(0, from.lastIndexOf("/") + 1);
    const found = byFolder.get(folder) ?? this.search(name, from);
    this.found.set(name, byFolder.set(folder, found));
    const id = await found;
    return id === undefined ? undefined : this.sourceOf(id);
  }

  /** Forgets each name that may lead to or through a file or folder, and tells whether there was one. */
  changed(id: string): boolean {
    const changed = nameOf(id).toLowerCase();
    const mayLeadThere = (name: string): boolean =>
      name
        .toLowerCase()
        .split(/[\\/]/)
        .some((step) => step !== "" && changed.startsWith(step.trim()));
    const names = [...this.found.keys()].filter(mayLeadThere);
    for (const name of names) this.found.delete(name);
    return names.length > 0;
  }

  forget(): void {
    this.found.clear();
  }

  private async search(name: string, from: string): Promise<string | undefined> {
    // A file that was opened on its own calls those beside it. An untitled one is in no folder.
    const isInFolder = pathOf(from).startsWith("/");
    const isApart = isInFolder && this.folders.rootOf(from) === undefined;
    const roots = isApart ? [parentOf(from), ...this.folders.roots] : this.folders.roots;
    const rootAt = (path: string): string | undefined => roots.find((root) => isInside(path, pathOf(root)));

    const lookup = await findProgram(name, isInFolder ? pathOf(from) : undefined, {
      roots: roots.map(pathOf),
      rootsName: "the workspace",
      realFile: async (path) => {
        const root = rootAt(path);
        return root && this.realPath(withPath(root, path), roots);
      },
      read: async (path) => {
        const source = await this.sourceOf(withPath(rootAt(path) ?? from, path));
        if (!source) throw new Error("it is not source");
        return { ...source, name: nameOf(source.id) };
      },
    });
    return "source" in lookup ? lookup.source.id : undefined;
  }

  /** With links followed and the name's own letter case, but under its root as the editor spells that. */
  private async realPath(id: string, roots: readonly string[]): Promise<string | undefined> {
    const isSaved = (await this.folders.mayHold(id)) && (await this.fs.stat(id));
    if (!isSaved) return this.isOpen(id) ? pathOf(id) : undefined;
    const real = await this.fs.real(id);
    if (real === undefined) return pathOf(id);
    for (const root of roots) {
      const realRoot = await this.fs.real(root);
      if (realRoot && isInside(real, realRoot)) return pathOf(root + real.slice(realRoot.length));
    }
    return OUTSIDE;
  }
}
