import type * as vscode from "vscode";
import { analyse, type AnalysisOptions } from "../../analysis/analyse";
import type { Analysis } from "../../analysis/result";
import type { Program } from "../../language/program";
import { programOf } from "../documents";
import { listSetting } from "../languages";

/** The settings that an analysis depends on. */
export const ANALYSIS_SETTINGS = { printerNames: "printer.names", disabled: "problems.disabled" } as const;

const analysed = new WeakMap<
  vscode.TextDocument,
  { program: Program; settings: string; analysis: Analysis }
>();

export function optionsFor(scope: vscode.ConfigurationScope): AnalysisOptions {
  return {
    printerNames: listSetting(ANALYSIS_SETTINGS.printerNames, scope),
    disabled: listSetting(ANALYSIS_SETTINGS.disabled, scope),
  };
}

/** The same object until the document or a setting changes, so all features share one analysis. */
export function analysisOf(document: vscode.TextDocument): Analysis {
  const program = programOf(document);
  const options = optionsFor(document);
  const settings = JSON.stringify(options);
  const last = analysed.get(document);
  if (last?.program === program && last.settings === settings) return last.analysis;
  const analysis = analyse(program, options);
  analysed.set(document, { program, settings, analysis });
  return analysis;
}
