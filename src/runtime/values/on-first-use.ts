import type * as Compression from "./compression";
import type * as Digests from "./digests";
import type * as Regex from "./regex";

/*
 * Few programs need the libraries behind these modules, and starting them all takes about 20 ms.
 * `import()` cannot be awaited inside an expression. The bundler resolves each `require` and delays the
 * module until the call, so no host has to provide one.
 */
declare const require: (path: string) => unknown;

export const loadRegex = (): typeof Regex => require("./regex") as typeof Regex;
export const loadDigests = (): typeof Digests => require("./digests") as typeof Digests;
export const loadCompression = (): typeof Compression => require("./compression") as typeof Compression;
