import { loadsInCapture, loadsInPaste } from "../../analysis/explain/queries";
import type { ByteString } from "../../language/bytes";
import { limitMessage, LIMITS } from "../../language/limits";
import type { FileSystem } from "../file-system";
import { LoadsInCapture, LoadsInPaste } from "../protocol";
import type { Feature } from "../requests";

/** The loads in what is no document, for the extension's decoder: a paste, a captured file, or a variable's bytes. */
export const captures: Feature = ({ connection }, { fs }) => {
  connection.onRequest(LoadsInPaste, loadsInPaste);
  connection.onRequest(LoadsInCapture, async ({ capture, ...query }) => {
    const content = "uri" in capture ? await read(fs, capture.uri) : capture;
    return "error" in content ? content : loadsInCapture(content.bytes, query);
  });
  return {};
};

async function read(fs: FileSystem, uri: string): Promise<{ bytes: ByteString } | { error: string }> {
  const stat = await fs.stat(uri);
  if (!stat) return { error: "It is missing, or is not a file." };
  if (stat.size > LIMITS.captureBytes.value) return { error: `${limitMessage("captureBytes")}.` };
  const bytes = await fs.read(uri);
  return bytes === undefined ? { error: "It cannot be read." } : { bytes };
}
