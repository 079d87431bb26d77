import { LIMITS } from "../language/limits";

/** How far the analysis follows a program. Past a bound, values are unknown and nothing is reported of them. */
export const BOUNDS = {
  passes: { value: LIMITS.loopPasses.value, what: "Passes of one loop" },
  loopHeight: { value: 4, what: "Levels of loops inside a loop that is followed" },
  loopDepth: { value: 8, what: "Levels of loops around a loop made with GOTO" },
  callDepth: { value: 24, what: "Calls inside one another. A recursive call is not followed" },
  alternatives: { value: 16, what: "Alternatives of one value, or of one statement" },
  conditions: { value: 16, what: "Conditions that are remembered on the way to a statement" },
  testDistance: {
    value: 30,
    what: "Basic blocks between a condition and the statement near a load that it decides",
  },
  repeats: {
    value: 40_000,
    what: "Statements that are run again for a further call or pass. One outermost call or loop may use half of what is left",
  },
  repeatsPerStatement: { value: 10, what: "More of those for each statement of the program" },
  indirectRepeats: {
    value: 2000,
    what: "Of those, the statements that are run again in programs that a called program calls",
  },
  programDepth: { value: 8, what: "Programs that call one another in a chain" },
  menuRuns: {
    value: 3,
    what: "Programs that a called program RUNs. One with more is a menu, and none of its RUNs is followed",
  },
  programsSearched: { value: 100, what: "Called programs that are searched for loads" },
  calledStatements: {
    value: 50_000,
    what: "Statements of the programs that are called directly and hold a load or may give it a value",
  },
  otherStatements: { value: 2000, what: "Statements of all other called programs" },
  rounds: { value: 4, what: "Computed program names and EXECUTE texts that lead to one another" },
  textLength: { value: 70_000, what: "Bytes of a string" },
  pieces: { value: 4000, what: "Literals and other parts that a string is made of" },
  elements: { value: 256, what: "Elements of an array, global strings, or defined mnemonics" },
  loadStatements: { value: 1100, what: "Statements that print one load" },
  openLoads: { value: 8, what: "Ways on which loads are left open at one statement" },
  channels: { value: 24, what: "Channels whose device or form is remembered" },
} as const satisfies Record<string, { value: number; what: string }>;
