import { vscodeApi } from "../connection";
import type { FromKeysPage } from "../protocol/keys";

export function send(message: FromKeysPage): void {
  vscodeApi.postMessage(message);
}
