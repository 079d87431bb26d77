import * as vscode from "vscode";

const ALWAYS_SERVED = ["pxplus", "providex"];

export function settings(scope?: vscode.ConfigurationScope): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("pxplusMnemonics", scope);
}

export function onDidChangeSetting(name: string, listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration(`pxplusMnemonics.${name}`)) listener();
  });
}

/** A list setting's strings; whatever else a user wrote there is left out. */
export function listSetting(name: string, scope?: vscode.ConfigurationScope): string[] {
  const value = settings(scope).get<unknown>(name);
  return Array.isArray(value) ? value.filter((item): item is string => typeof item === "string") : [];
}

export function servedLanguages(): string[] {
  return [...new Set([...ALWAYS_SERVED, ...listSetting("languages")])];
}

export function isServed(document: vscode.TextDocument): boolean {
  return servedLanguages().includes(document.languageId);
}
