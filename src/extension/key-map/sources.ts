import * as vscode from "vscode";
import { encodingNamed } from "../../language/encoding";
import { LIMITS } from "../../language/limits";
import { parseProgram, type Program } from "../../language/program";
import { readSource } from "../../language/source-text";
import { servedLanguages } from "../languages";

interface LanguageEntry {
  readonly id?: string;
  readonly extensions?: readonly string[];
  readonly firstLine?: string;
}

const SKIPPED_FOLDERS = "**/{node_modules,.git}/**";

/** The files that would open in one of the served languages, found without opening them. */
export class Sources {
  private readonly extensions: ReadonlySet<string>;
  private readonly firstLines: readonly RegExp[];
  private readonly associated = new Set<string>();

  constructor() {
    const served = servedLanguages();
    const languages = vscode.extensions.all
      .flatMap(
        ({ packageJSON }) =>
          (packageJSON as { contributes?: { languages?: LanguageEntry[] } }).contributes?.languages ?? [],
      )
      .filter(({ id = "" }) => served.includes(id));
    this.extensions = new Set(
      languages.flatMap(({ extensions = [] }) => extensions.map((extension) => extension.toLowerCase())),
    );
    this.firstLines = languages.flatMap(({ id, firstLine }) =>
      id === "pxplus" && firstLine ? new RegExp(firstLine) : [],
    );
  }

  async find(token: vscode.CancellationToken): Promise<vscode.Uri[]> {
    const served = servedLanguages();
    const associations =
      vscode.workspace.getConfiguration("files").get<Record<string, string>>("associations") ?? {};
    for (const [pattern, language] of Object.entries(associations)) {
      if (!served.includes(language)) continue;
      const found = await vscode.workspace.findFiles(
        pattern.startsWith("**/") ? pattern : `**/${pattern}`,
        SKIPPED_FOLDERS,
        undefined,
        token,
      );
      for (const uri of found) this.associated.add(uri.toString());
    }
    return (await vscode.workspace.findFiles("**/*", SKIPPED_FOLDERS, undefined, token)).filter((uri) =>
      this.mayInclude(uri),
    );
  }

  /** The file, or those in the folder. */
  async at(uri: vscode.Uri): Promise<vscode.Uri[]> {
    if (!this.mayInclude(uri)) return [];
    const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
    if (stat?.type !== vscode.FileType.Directory) return [uri];
    return (
      await vscode.workspace.findFiles(new vscode.RelativePattern(uri, "**/*"), SKIPPED_FOLDERS)
    ).filter((file) => this.mayInclude(file));
  }

  mayInclude(uri: vscode.Uri): boolean {
    return !/\/(?:node_modules|\.git)\//.test(uri.path) && (this.isClaimed(uri) || extensionOf(uri) === "");
  }

  /** Undefined for a file that is gone, cannot be read, or is not source. */
  async read(uri: vscode.Uri): Promise<Program | undefined> {
    const bytes = await this.bytesOf(uri).catch(() => undefined);
    // UTF-8 is VS Code's default and so says nothing about a file, which is then better detected.
    const chosen = vscode.workspace
      .getConfiguration("files", { uri, languageId: "pxplus" })
      .get<string>("encoding", "utf8");
    const source = bytes && readSource(bytes, chosen === "utf8" ? undefined : encodingNamed(chosen));
    if (!source || "refusal" in source) return undefined;
    const [firstLine = ""] = source.text.slice(0, 1000).split(/[\r\n]/, 1);
    const isSource = this.isClaimed(uri) || this.firstLines.some((pattern) => pattern.test(firstLine));
    return isSource ? parseProgram(source.text, source.encoding) : undefined;
  }

  private async bytesOf(uri: vscode.Uri): Promise<Uint8Array | undefined> {
    const { fs } = vscode.workspace;
    const { type, size } = await fs.stat(uri);
    // Data files often have no extension either, and may be very large.
    const most = this.isClaimed(uri) ? LIMITS.editorSource.value : LIMITS.editorSource.value / 2;
    return type & vscode.FileType.File && size <= most ? fs.readFile(uri) : undefined;
  }

  private isClaimed(uri: vscode.Uri): boolean {
    return this.extensions.has(extensionOf(uri)) || this.associated.has(uri.toString());
  }
}

function extensionOf({ path }: vscode.Uri): string {
  return /\.[^./]*$/.exec(path)?.[0].toLowerCase() ?? "";
}
