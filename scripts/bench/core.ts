// What the in-process benchmarks call; product.ts bundles it.
export { analyse } from "../../src/analysis/analyse";
export { explain } from "../../src/analysis/explain/explain";
export { sequencesAt } from "../../src/analysis/explain/select";
export { lineAt, parseProgram } from "../../src/language/program";
export { StreamDecoder } from "../../src/stream/decoder";
