import * as vscode from "vscode";
import { EXAMPLE_SCHEME, ExampleFiles } from "./example-files";
import { EXAMPLES } from "./example-list";
import type { Host } from "./host";
import { columnForExample, showUntitled } from "./untitled";

type Example = (typeof EXAMPLES)[number];

export function registerExamples({ context }: Host): void {
  const installed = vscode.Uri.joinPath(context.extensionUri, "examples");
  context.subscriptions.push(
    vscode.workspace.registerFileSystemProvider(EXAMPLE_SCHEME, new ExampleFiles(installed), {
      isCaseSensitive: true,
    }),
    vscode.commands.registerCommand("pxplusMnemonics.openExample", (file?: unknown) =>
      openExample(installed, file),
    ),
  );
}

/** Opens a copy, so that edits never touch the installed extension. With no example named, asks. */
async function openExample(installed: vscode.Uri, named: unknown): Promise<void> {
  const example = named === undefined ? await pickExample() : knownExample(named);
  if (!example) return;
  if ("parts" in example) return openApplication(example.file, example.parts);
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(installed, example.file));
  await showUntitled(new TextDecoder().decode(bytes));
}

/** Each file gets a tab. The first, which is the one to run, is in front from the start. */
async function openApplication(folder: string, parts: readonly string[]): Promise<void> {
  const [first, ...others] = parts.map((part) =>
    vscode.Uri.from({ scheme: EXAMPLE_SCHEME, path: `/${folder}/${part}` }),
  );
  if (!first) return;
  const { viewColumn } = await vscode.window.showTextDocument(first, {
    viewColumn: columnForExample(),
    preview: false,
  });
  for (const uri of others)
    await vscode.commands.executeCommand("vscode.open", uri, {
      viewColumn,
      preview: false,
      preserveFocus: true,
      background: true,
    });
}

async function pickExample(): Promise<Example | undefined> {
  const items = EXAMPLES.map((example) => ({
    label: example.file,
    description: "parts" in example ? `${example.parts.length} files` : undefined,
    detail: example.summary,
    example,
  }));
  const options = { placeHolder: "Choose an example to open as an editable copy", matchOnDetail: true };
  return (await vscode.window.showQuickPick(items, options))?.example;
}

function knownExample(named: unknown): Example {
  const example = EXAMPLES.find(({ file }) => file === named);
  if (example) return example;
  const files = EXAMPLES.map(({ file }) => file).join(", ");
  throw new Error(`There is no example ${JSON.stringify(named)}. The examples are ${files}.`);
}
