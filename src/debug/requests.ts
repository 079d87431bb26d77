import type { Breakpoints } from "./breakpoints";
import type { ClientSources } from "./client-sources";
import type { DebugRun } from "./debug-run";
import type { DebugHost } from "./host";
import type { Inspector } from "./inspector";
import type { StopFilters } from "./stop-filters";

/** What one debug session knows. It outlasts a restart. */
export interface DebugState {
  readonly host: DebugHost;
  readonly breakpoints: Breakpoints;
  readonly filters: StopFilters;
  readonly inspector: Inspector;
  readonly sources: ClientSources;
  run: DebugRun | undefined;
}

/** By the protocol's command. Each gives its response's body, or throws a `Refusal`. */
export type Handlers = Readonly<Record<string, (args: never) => unknown>>;
