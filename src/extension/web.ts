import type * as vscode from "vscode";
import { activateFeatures } from "./features";

export function activate(context: vscode.ExtensionContext): Promise<void> {
  return activateFeatures({ context });
}
