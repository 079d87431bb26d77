import { isSkippedName } from "../../language/program-files";
import type { FileSystem } from "../file-system";
import type { FolderEntry } from "../protocol";
import { childOf, isInside, nameOf, parentOf } from "../uris";

interface Entry extends FolderEntry {
  readonly id: string;
}

interface Listing {
  readonly entries: readonly Entry[];
  readonly lowerCaseNames: ReadonlySet<string>;
}

/** The workspace's folders and what is in them. They are walked, since a virtual file system may have no search. */
export class Folders {
  private readonly listings = new Map<string, Promise<Listing>>();

  constructor(
    private readonly fs: FileSystem,
    public roots: readonly string[],
  ) {}

  /** The innermost workspace folder that holds a file. */
  rootOf(id: string): string | undefined {
    return this.roots.filter((root) => isInside(id, root)).sort((a, b) => b.length - a.length)[0];
  }

  /** Whether a search passes over a file, for its own name or a folder's. */
  isSkipped(id: string): boolean {
    const root = this.rootOf(id);
    return root !== undefined && id.slice(root.length).split("/").some(isSkippedName);
  }

  /** False spares asking for the file. True may be another spelling of its name. */
  async mayHold(id: string): Promise<boolean> {
    return (await this.list(parentOf(id))).lowerCaseNames.has(nameOf(id).toLowerCase());
  }

  /** Every file that a search does not pass over. */
  async files(isStopped?: () => boolean): Promise<string[]> {
    const files = new Set<string>();
    const reached = await Promise.all(this.roots.map(async (root) => (await this.fs.real(root)) ?? root));
    // A link is followed only to somewhere new, so no file is found twice and no walk goes round in a circle.
    const leadsElsewhere = async ({ id, isFolder }: Entry): Promise<boolean> => {
      const target = await this.fs.real(id);
      if (target === undefined) return !isFolder;
      if (reached.some((one) => one === target || isInside(target, one) || isInside(one, target)))
        return false;
      reached.push(target);
      return true;
    };
    const walk = async (folder: string): Promise<void> => {
      const below: string[] = [];
      for (const entry of (await this.list(folder)).entries) {
        if (isSkippedName(entry.name) || (entry.isLink && !(await leadsElsewhere(entry)))) continue;
        if (entry.isFolder) below.push(entry.id);
        else files.add(entry.id);
      }
      if (!isStopped?.()) await Promise.all(below.map(walk));
    };
    await Promise.all(this.roots.map(walk));
    return [...files];
  }

  /** Something came or went. A folder is reported without its files, and a file perhaps without its new folders. */
  cameOrWent(id: string): void {
    for (const folder of this.listings.keys())
      if (folder === id || isInside(folder, id) || isInside(id, folder)) this.listings.delete(folder);
  }

  forget(): void {
    this.listings.clear();
  }

  private list(folder: string): Promise<Listing> {
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = this.fs.list(folder).then((entries = []) => ({
        entries: entries.map((entry) => ({ ...entry, id: childOf(folder, entry.name) })),
        lowerCaseNames: new Set(entries.map(({ name }) => name.toLowerCase())),
      }));
      this.listings.set(folder, listing);
    }
    return listing;
  }
}
