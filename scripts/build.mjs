// Builds dist/. With --debug: source maps, and no minifying.
import { bundle } from "./lib/bundle.mjs";

try {
  await bundle({ debug: process.argv.includes("--debug") });
} catch (error) {
  // esbuild has already printed its own errors.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
