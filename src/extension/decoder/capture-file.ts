import * as vscode from "vscode";
import { fromArray, type ByteString } from "../../language/bytes";
import { LIMITS, limitMessage } from "../../language/limits";

export interface CaptureFile {
  readonly name: string;
  readonly bytes: ByteString;
}

/** Asks for the file unless one is given. Undefined when the user cancels, or after an error was shown. */
export async function readCaptureFile(given: unknown): Promise<CaptureFile | undefined> {
  const [uri] =
    given instanceof vscode.Uri
      ? [given]
      : ((await vscode.window.showOpenDialog({ title: "Decode captured output", openLabel: "Decode" })) ??
        []);
  if (!uri) return undefined;
  const name = vscode.workspace.asRelativePath(uri);
  try {
    const { size } = await vscode.workspace.fs.stat(uri);
    if (size > LIMITS.captureBytes.value) throw new Error(`${limitMessage("captureBytes")}.`);
    return { name, bytes: fromArray(await vscode.workspace.fs.readFile(uri)) };
  } catch (error) {
    void vscode.window.showErrorMessage(`Cannot decode ${name}: ${(error as Error).message}`);
    return undefined;
  }
}
