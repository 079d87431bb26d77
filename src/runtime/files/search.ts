import { fileName } from "../../files/names";
import type { ByteString } from "../../language/bytes";
import type { Compiler } from "../compile/compiler";
import { Pausing } from "../engine/signals";
import type { Found } from "./finder";

export interface Located extends Found {
  /** The name without its padding. */
  readonly name: ByteString;
  /** What PREFIX makes of it. A new file gets the first. */
  readonly names: readonly ByteString[];
}

/** Looks for a file, and pauses the statement while the host reads. */
export function compileSearch(compiler: Compiler): (given: ByteString, binaryMode?: boolean) => Located {
  const { channels, prefixes } = compiler.runtime;
  const { source } = (compiler.code.outer ?? compiler.code).unit;
  let request: { given: ByteString; binaryMode: boolean };
  const begin = compiler.once(() => {
    const name = fileName(request.given);
    const names = prefixes.candidates(name, "file");
    return { name, names, search: channels.files.search(names, source, request.binaryMode) };
  });
  const locate = compiler.once((): Located => {
    const { name, names, search } = begin();
    const found = search.finish();
    if (!found) throw new Pausing({ kind: "loading", ready: search.ready as Promise<void> });
    return { name, names, ...found };
  });
  return (given, binaryMode = false) => {
    request = { given, binaryMode };
    return locate();
  };
}
