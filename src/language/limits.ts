/** Every limit, each well above real use. Going past one gives a refusal that names it. */
export const LIMITS = {
  sourceBytes: { value: 64 * 1024 * 1024, unit: "bytes", what: "A source file" },
  editorSource: { value: 8 * 1024 * 1024, unit: "bytes", what: "A source file in VS Code" },
  sourceLines: { value: 1_500_000, unit: "lines, and as many semicolons", what: "A source file" },
  lineLength: { value: 256 * 1024, unit: "characters", what: "A line with its continuations" },
  nesting: { value: 200, unit: "levels", what: "Nesting in an expression" },
  stringLength: { value: 16 * 1024 * 1024, unit: "bytes", what: "A string" },
  arrayElements: { value: 4_000_000, unit: "elements", what: "An array" },
  variableMemory: { value: 256 * 1024 * 1024, unit: "bytes", what: "The memory of all variables" },
  fileMemory: { value: 512 * 1024 * 1024, unit: "bytes", what: "The memory of all data files" },
  textFile: { value: 64 * 1024 * 1024, unit: "bytes", what: "A text file that OPEN reads" },
  callDepth: { value: 250, unit: "levels", what: "Nesting of CALL, PERFORM and DEF FN" },
  stackDepth: { value: 10_000, unit: "levels", what: "Nesting of GOSUB and loops" },
  inputBuffer: { value: 1024 * 1024, unit: "bytes", what: "The input buffer" },
  inputField: { value: 32_000, unit: "characters", what: "An INPUT field with no LEN= or SIZ=" },
  ctlDefinitions: { value: 10_000, unit: "definitions", what: "DEFCTL" },
  mnemonicDefinition: { value: 4096, unit: "bytes", what: "A mnemonic's definition" },
  windows: { value: 250, unit: "windows", what: "A terminal" },
  consolePaste: { value: 1024 * 1024, unit: "characters", what: "A paste into the emulator" },
  decoderPaste: { value: 1024 * 1024, unit: "characters", what: "A paste into the decoder" },
  captureBytes: { value: 64 * 1024 * 1024, unit: "bytes", what: "A captured stream" },
  capturedLoads: { value: 10_000, unit: "loads", what: "What is explained of one captured stream" },
  sentLoads: { value: 1000, unit: "loads, the latest", what: "The emulator's record of what was sent" },
  formLines: { value: 1000, unit: "lines", what: "A VFU form" },
  pages: { value: 5000, unit: "pages", what: "The paper of all printers in a run" },
  patternWork: {
    value: 20_000_000,
    unit: "steps",
    what: "One MSK or LIKE match (pattern size times text length)",
  },
  searchWork: {
    value: 2_000_000_000,
    unit: "steps",
    what: "One POS or SUB search (pattern length times places tried)",
  },
  loopPasses: { value: 1000, unit: "passes", what: "A loop that the decoder follows" },
} as const satisfies Record<string, { value: number; unit: string; what: string }>;

export type LimitName = keyof typeof LIMITS;

/** `1,000 lines`. */
export function limitAmount(name: LimitName): string {
  const { value, unit } = LIMITS[name];
  return `${String(value).replace(/\B(?=(\d{3})+$)/g, ",")} ${unit}`;
}

export function limitMessage(name: LimitName): string {
  return `${LIMITS[name].what} is limited to ${limitAmount(name)}`;
}
