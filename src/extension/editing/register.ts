import type { Host } from "../host";
import { guardEncodings } from "./encoding-guard";

/** Called when the first served document opens. */
export function registerEditing({ context }: Host): void {
  context.subscriptions.push(guardEncodings());
}
