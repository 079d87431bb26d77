import * as vscode from "vscode";
import type { SentLoad } from "../../runtime/load-log";
import type { Emulator } from "./emulator";

// What other features see of the current emulator's loads. It imports none of the emulator's code.

/** A running program can send loads far more often than anyone can read them. */
const NOTIFY_MILLISECONDS = 100;

const changed = new vscode.EventEmitter<void>();
let current: Emulator | undefined;
let revision: number | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export const onDidChangeSentLoads = changed.event;

/** Oldest first. Each place's `file` is a URI, unless it was typed into the emulator. */
export function sentLoads(): readonly SentLoad[] {
  return current?.session.loads.all ?? [];
}

/** A file's whole text, as the emulator last read it. */
export function textThatRan(uri: string): string | undefined {
  return current?.sources.textOf(uri);
}

/** Call when the current emulator, or its record, may have changed. */
export function followLoads(emulator: Emulator | undefined): void {
  const latest = emulator?.session.loads.revision;
  if (emulator === current && latest === revision) return;
  current = emulator;
  revision = latest;
  timer ??= setTimeout(() => {
    timer = undefined;
    changed.fire();
  }, NOTIFY_MILLISECONDS);
}
