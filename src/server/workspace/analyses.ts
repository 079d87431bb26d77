import type { AnalysisOptions } from "../../analysis/analyse";
import { analyseInWorkspace, type SourceFile, type WorkspaceAnalysis } from "../../analysis/workspace";
import type { Source } from "./source";

/** All that an analysis took from outside its own text. It holds no tree, so one can be kept for every file. */
export interface Dependencies {
  readonly options: string;
  readonly lookups: readonly { name: string; from: string; found: Source | undefined }[];
}

export interface Analysed extends WorkspaceAnalysis {
  readonly file: SourceFile;
  readonly dependencies: Dependencies;
}

export interface Environment {
  /** Grows with every change to any file or setting. */
  readonly revision: number;
  optionsOf(id: string): Promise<AnalysisOptions>;
  findSource(name: string, from: string): Promise<Source | undefined>;
}

/** Nothing tells an analysis that it is stale: before it is used again, its lookups must give what they gave. */
export class Analyses {
  private readonly kept = new WeakMap<SourceFile, { revision: number; analysed: Promise<Analysed> }>();
  private readonly durations = new Map<string, number>();

  constructor(private readonly environment: Environment) {}

  /** The same object until the file, a program that it calls or a setting changes. */
  of(file: SourceFile): Promise<Analysed> {
    const { revision } = this.environment;
    const kept = this.kept.get(file);
    if (kept?.revision === revision) return kept.analysed;
    const analysed = kept
      ? kept.analysed.then(async (last) =>
          (await this.hold(file.id, last.dependencies)) ? last : this.fresh(file),
        )
      : this.fresh(file);
    this.kept.set(file, { revision, analysed });
    return analysed;
  }

  async fresh(file: SourceFile): Promise<Analysed> {
    const options = await this.environment.optionsOf(file.id);
    const lookups: Dependencies["lookups"][number][] = [];
    const start = Date.now();
    const result = await analyseInWorkspace(file, options, async (name, from) => {
      const found = await this.environment.findSource(name, from);
      lookups.push({ name, from, found });
      return found?.file();
    });
    this.durations.set(file.id, Date.now() - start);
    return { ...result, file, dependencies: { options: JSON.stringify(options), lookups } };
  }

  /** How long the file's last analysis took. */
  millisecondsFor(id: string): number {
    return this.durations.get(id) ?? 0;
  }

  async hold(id: string, { options, lookups }: Dependencies): Promise<boolean> {
    if (options !== JSON.stringify(await this.environment.optionsOf(id))) return false;
    for (const { name, from, found } of lookups)
      if (found !== (await this.environment.findSource(name, from))) return false;
    return true;
  }
}
