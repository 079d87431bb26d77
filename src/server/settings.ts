import picomatch from "picomatch/posix";
import type { AnalysisOptions } from "../analysis/analyse";
import type { LetterCase } from "../editing/format";
import type { Encoding } from "../language/encoding";
import type { Client } from "./client";
import { type FileSettings, GetFileSettings } from "./protocol";

const SECTION = "pxplusMnemonics";

export interface FolderSettings {
  readonly codeLens: boolean;
  readonly inlayHints: boolean;
  readonly letterCase: LetterCase;
  readonly analysis: AnalysisOptions;
  readonly codePage: Encoding | undefined;
  /** Whether the editor opens a file of this path in a served language. */
  readonly isAssociated: (path: string) => boolean;
}

/** The editor's settings, for each workspace folder. None is required. */
export class Settings {
  private readonly byFolder = new Map<string | undefined, Promise<FolderSettings>>();
  /** From an editor that sends its settings and cannot be asked. */
  private pushed: unknown;

  constructor(private readonly client: Client) {}

  of(folder: string | undefined): Promise<FolderSettings> {
    let settings = this.byFolder.get(folder);
    if (!settings) this.byFolder.set(folder, (settings = this.load(folder)));
    return settings;
  }

  changed(all: unknown): void {
    this.pushed = valueAt(all, SECTION);
    this.byFolder.clear();
  }

  private async load(folder: string | undefined): Promise<FolderSettings> {
    const { connection, capabilities, isExtension } = this.client;
    const written: unknown = capabilities.workspace?.configuration
      ? await connection.workspace
          .getConfiguration({ scopeUri: folder, section: SECTION })
          .catch(() => undefined)
      : this.pushed;
    const files: FileSettings = isExtension
      ? await connection.sendRequest(GetFileSettings, { folder })
      : { patterns: [] };
    const patterns = files.patterns.map((pattern) => `**/${pattern.replace(/^\/|^\*\*\//, "")}`);
    // Whatever a user wrote that makes no sense gives way to the default.
    const letterCase = valueAt(written, "format.letterCase");
    return {
      codeLens: valueAt(written, "codeLens") !== false,
      inlayHints: valueAt(written, "inlayHints") !== false,
      letterCase: letterCase === "upper" || letterCase === "lower" ? letterCase : "keep",
      analysis: {
        printerNames: stringsAt(written, "printer.names"),
        disabled: stringsAt(written, "problems.disabled"),
      },
      codePage: files.codePage,
      isAssociated: picomatch(patterns, { dot: true, nocase: true }),
    };
  }
}

function valueAt(settings: unknown, name: string): unknown {
  return name
    .split(".")
    .reduce((group, key) => (group as Record<string, unknown> | null | undefined)?.[key], settings);
}

function stringsAt(settings: unknown, name: string): string[] {
  const value = valueAt(settings, name);
  return Array.isArray(value) ? value.filter((item) => typeof item === "string") : [];
}
