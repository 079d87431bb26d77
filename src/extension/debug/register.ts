import * as vscode from "vscode";
import type { Host } from "../host";
import { isServed } from "../languages";
import { pathOf } from "./paths";

const TYPE = "pxplus-emulator";

/** What the Variables view passes to a command of its context menu. */
interface VariableContext {
  readonly container: { readonly variablesReference?: number };
  readonly variable: { readonly name: string };
}

export function registerDebugger(host: Host): void {
  host.context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(TYPE, { resolveDebugConfiguration: complete }),
    vscode.debug.registerDebugAdapterDescriptorFactory(TYPE, {
      createDebugAdapterDescriptor: async (session) =>
        (await import("./adapter")).createAdapter(host, session),
    }),
    vscode.commands.registerCommand("pxplusMnemonics.debugFile", (uri?: unknown) => {
      const program = uri instanceof vscode.Uri ? pathOf(uri) : activeProgram();
      return program && vscode.debug.startDebugging(undefined, configurationFor(program));
    }),
    vscode.commands.registerCommand(
      "pxplusMnemonics.decodeVariable",
      (context?: VariableContext) =>
        context &&
        vscode.debug.activeDebugSession?.customRequest("decode", {
          variablesReference: context.container.variablesReference,
          name: context.variable.name,
        }),
    ),
  );
}

/** F5 with no launch.json gives an empty configuration. */
function complete(_: unknown, given: vscode.DebugConfiguration): vscode.DebugConfiguration | undefined {
  // The Debug Console would cover the terminal in which the program runs.
  const defaults = { internalConsoleOptions: "neverOpen" };
  if (given.request) return { ...defaults, ...given };
  const program = activeProgram();
  return program === undefined ? undefined : { ...defaults, ...given, ...configurationFor(program) };
}

function configurationFor(program: string): vscode.DebugConfiguration {
  return { type: TYPE, request: "launch", name: "PxPlus Emulator", program };
}

/** The walkthrough or the paper may be the active tab, with the program beside it. */
function activeProgram(): string | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find((one) => one && isServed(one.document));
  if (editor) return pathOf(editor.document.uri);
  void vscode.window.showInformationMessage("Open a PxPlus program first.");
  return undefined;
}
