import { vscodeApi } from "../connection";
import type { FromPaperPage } from "../protocol/paper";

export function send(message: FromPaperPage): void {
  vscodeApi.postMessage(message);
}
