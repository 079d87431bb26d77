import * as vscode from "vscode";
import { asTrial, canBeTried } from "../../analysis/explain/copy";
import { sequencesOnLine } from "../../analysis/explain/select";
import type { Sequence } from "../../analysis/sequence";
import { sendToEmulator } from "../emulator/register";
import type { Host } from "../host";
import { analysisOf } from "../problems/analysis";
import { cursorFromArguments, lineSpanAt } from "./cursor";

/** Sends the bytes that were decoded and not the statement, which may need variables that the emulator lacks. */
export function tryLoads(host: Host, sequences: readonly Sequence[]): Promise<void> {
  return sendToEmulator(host, sequences.map(asTrial).join("\n"));
}

export async function tryAtCursor(host: Host, uri: unknown, offset: unknown): Promise<void> {
  const cursor = await cursorFromArguments(uri, offset);
  const sequences = cursor ? sequencesOnLine(analysisOf(cursor.document).sequences, lineSpanAt(cursor)) : [];
  if (sequences.length === 0) {
    void vscode.window.showInformationMessage("There is no key load or VFU load on this line.");
  } else if (!sequences.every(canBeTried)) {
    void vscode.window.showInformationMessage(
      "Some bytes of this load are known only at run time. Run the file instead.",
    );
  } else await tryLoads(host, sequences);
}
