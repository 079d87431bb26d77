// Runs the bundled test files under Mocha inside an extension host. The two hosts forward the console
// in different ways, so the report and the counts go back through files.
import Mocha from "mocha";
import { appendFileSync, writeFileSync } from "node:fs";
import { format } from "node:util";
import * as vscode from "vscode";

export interface HostJob {
  readonly extensionId: string;
  readonly tests: string;
  readonly log: string;
  readonly counts: string;
  readonly grep: string | undefined;
}

/** Set when this file is bundled. */
declare const JOB: HostJob;

export async function run(): Promise<void> {
  const log = (...parts: unknown[]): void => appendFileSync(JOB.log, format(...parts) + "\n");
  Mocha.reporters.Base.consoleLog = log;
  // The bundled tests' `console.log` is this function.
  Object.assign(globalThis, { reportLine: log });
  log(`Host: ${vscode.env.appName}, VS Code ${vscode.version}`);
  try {
    await vscode.extensions.getExtension(JOB.extensionId)!.activate();
    const mocha = new Mocha({ timeout: 60_000, slow: 5000, grep: JOB.grep, forbidOnly: true }).addFile(
      JOB.tests,
    );
    const stats = await new Promise((resolve) => {
      const runner = mocha.run(() => resolve(runner.stats));
    });
    writeFileSync(JOB.counts, JSON.stringify(stats));
  } catch (error) {
    log(error);
  }
}
