import { statSync } from "node:fs";
import { packVsix } from "../lib/vsix.mjs";
import { stagedBuild } from "./product";
import { MEGABYTE, megabytes, type Result } from "./result";

const MOST_BYTES = 2 * MEGABYTE;

export default async function* vsix(): AsyncIterable<Result> {
  const { size } = statSync(await packVsix(await stagedBuild()));
  yield { work: "VSIX", measured: megabytes(size), target: megabytes(MOST_BYTES), held: size < MOST_BYTES };
}
