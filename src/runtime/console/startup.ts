import type { Renderer } from "../../devices/display/renderer";
import type { ProgramLookup } from "../host";
import type { ConsoleHost } from "./host";
import { failure, muted } from "./notes";
import type { Prompt } from "./prompt";
import type { Runner } from "./runner";

/** The start-up program. A run that is asked for meanwhile waits for its end, and is dropped if it fails. */
export class Startup {
  private current: { next?: () => void } | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly prompt: Prompt,
    private readonly renderer: Renderer,
    private readonly host: ConsoleHost,
  ) {}

  begin(lookup: Promise<ProgramLookup>): void {
    const attempt = (this.current = {});
    const reading = lookup.then((found) => {
      if (this.current !== attempt) return;
      // Ctrl+C gives up what the prompt is waiting for.
      if (this.prompt.loading !== reading) return this.end(false);
      this.prompt.loading = undefined;
      if ("problem" in found) {
        this.renderer.print([failure(`The start-up program cannot be run: ${found.problem}.`)]);
        return this.end(false);
      }
      this.renderer.print([muted(`Starting up with ${this.host.nameOf(found.source.id)}`)]);
      this.runner.startUp(found.source, (ended) => this.current === attempt && this.end(ended));
    });
    this.prompt.loading = reading;
  }

  /** False if the run need not wait: start-up is over, or is itself waiting for the user. */
  defer(run: () => void): boolean {
    const { pause } = this.runner;
    if (pause?.kind === "waiting") this.cancel();
    if (this.current) this.current.next = run;
    return this.current !== undefined;
  }

  /** Start-up goes on, but nothing follows it. */
  dropDeferred(): void {
    if (this.current) this.current.next = undefined;
  }

  cancel(): void {
    this.current = undefined;
  }

  private end(succeeded: boolean): void {
    const next = this.current?.next;
    this.current = undefined;
    if (succeeded) next?.();
    else if (next) this.renderer.print([muted("Start-up did not finish, so nothing else was run.")]);
    if (!this.runner.pause) this.runner.dismissSupervisor();
  }
}
