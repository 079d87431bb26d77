import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { ALL_KEYS, keyNamed } from "../language/keys";
import { Unit } from "../runtime/engine/unit";
import { Refusal } from "./host";
import { locationsOf } from "./locations";
import type { DebugState, Handlers } from "./requests";

/** The requests that say where to stop. */
export function breakpointRequests({ breakpoints, filters, inspector, sources }: DebugState): Handlers {
  return {
    async setBreakpoints({ source, breakpoints: asked = [] }: Dap.SetBreakpointsArguments) {
      const name = String(source.sourceReference || source.path);
      try {
        return { breakpoints: breakpoints.set(name, await sources.read(source), asked) };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        breakpoints.remove(name);
        return { breakpoints: asked.map(() => ({ verified: false, message: error.message })) };
      }
    },

    async breakpointLocations({ source, line, endLine = line }: Dap.BreakpointLocationsArguments) {
      const starts = locationsOf(new Unit(await sources.read(source))).map(({ start }) => start);
      const asked = starts.filter((start) => start.line >= line && start.line <= endLine);
      // A line's own breakpoint is on its first statement, which needs no mark of its own after a line number.
      const isFirst = (index: number): boolean => asked[index - 1]?.line !== asked[index]?.line;
      return { breakpoints: asked.map((start, index) => (isFirst(index) ? { line: start.line } : start)) };
    },

    setExceptionBreakpoints({ filters: names, filterOptions = [] }: Dap.SetExceptionBreakpointsArguments) {
      return { breakpoints: filters.set([...names.map((filterId) => ({ filterId })), ...filterOptions]) };
    },

    dataBreakpointInfo({ variablesReference, name }: Dap.DataBreakpointInfoArguments) {
      const key = variablesReference
        ? inspector.item(variablesReference, name).key
        : keyNamed(name, ALL_KEYS);
      if (!key) return { dataId: null, description: "Only a key can be watched for a change." };
      return {
        dataId: key.name,
        description: `${key.name} changes`,
        accessTypes: ["write"],
        canPersist: true,
      };
    },

    setDataBreakpoints({ breakpoints: asked }: Dap.SetDataBreakpointsArguments) {
      const keys = asked.map(({ dataId }) => keyNamed(dataId, ALL_KEYS));
      filters.watchedKeys = keys.filter((key) => key !== undefined);
      return { breakpoints: keys.map((key) => ({ verified: key !== undefined })) };
    },
  };
}
