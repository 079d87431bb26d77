import { setFlagsFromString } from "node:v8";

/**
 * A check is over in about a second, much of which V8 would spend compiling ever larger inlined functions.
 * With less inlining its optimised code comes sooner, which saves about a tenth.
 */
export function tuneForShortRun(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
}

/** Nearly all that one program needs stays in use to the end, so full garbage collections would find nothing. */
export function tuneForOneFile(): void {
  setFlagsFromString("--heap-growing-percent=50000");
}
