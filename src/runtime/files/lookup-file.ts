import { KeyedFile } from "../../files/keyed-file";
import { fileName } from "../../files/names";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { Compiler } from "../compile/compiler";

/** Finds a keyed file that the session itself reads from, with no channel: a message library or a prefix file. */
export function lookupFile({ runtime, instruction }: Compiler, given: ByteString): KeyedFile {
  const { channels, prefixes } = runtime;
  const name = fileName(given);
  const names = prefixes.candidates(name, "file");
  const file = channels.files.inMemory(names);
  if (!file) throw channels.files.miss(names, name, {}, instruction.place);
  if (file instanceof KeyedFile) return file;
  throw new PxError(17, `${quoted(name)} is not a keyed file`);
}
