import {
  ContinuedEvent,
  DebugSession,
  ExitedEvent,
  InitializedEvent,
  OutputEvent,
  Response,
  StoppedEvent,
  TerminatedEvent,
} from "@vscode/debugadapter";
import type { DebugProtocol as Dap } from "@vscode/debugprotocol";
import { messageOf } from "../runtime/find-program";
import { breakpointRequests } from "./breakpoint-requests";
import { Breakpoints } from "./breakpoints";
import { ClientSources } from "./client-sources";
import { DebugRun, type RunListener } from "./debug-run";
import { Refusal, type DebugHost } from "./host";
import { Inspector } from "./inspector";
import { readLaunch, type Launch } from "./launch";
import type { DebugState, Handlers } from "./requests";
import type { DebugStop, Motion } from "./stop";
import { STOP_FILTERS, StopFilters } from "./stop-filters";
import { stopRequests } from "./stop-requests";

const THREAD = { id: 1, name: "Emulator" };

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsRestartRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsBreakpointLocationsRequest: true,
  supportsDataBreakpoints: true,
  supportsExceptionFilterOptions: true,
  supportsExceptionInfoRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsSetVariable: true,
  exceptionBreakpointFilters: [...STOP_FILTERS],
};

/** The emulator over the Debug Adapter Protocol. */
export class EmulatorAdapter extends DebugSession {
  private readonly state: DebugState;
  private readonly handlers: Handlers;
  private configurationDone: () => void = () => {};
  private configured: Promise<void> | undefined;
  private configuration: unknown;
  /** Rises at each launch, so that one that has been overtaken gives up. */
  private launches = 0;
  private isOver = false;

  /** These are acknowledged first, because the stop that they lead to must follow the response. */
  private readonly controls: Readonly<Record<string, () => void>> = {
    continue: () => this.resume("continue"),
    next: () => this.resume("over"),
    stepIn: () => this.resume("into"),
    stepOut: () => this.resume("out"),
    pause: () => this.state.run?.pause(),
  };

  constructor(host: DebugHost) {
    super(true, true);
    this.state = {
      host,
      breakpoints: new Breakpoints(),
      filters: new StopFilters(),
      inspector: new Inspector(),
      sources: new ClientSources(host),
      run: undefined,
    };
    this.handlers = {
      configurationDone: () => this.configurationDone(),
      launch: async (args: unknown) => this.launch(await readLaunch((this.configuration = args), host)),
      restart: (args?: Dap.RestartArguments) => this.restart(args?.arguments ?? this.configuration),
      disconnect: () => this.shutdown(),
      threads: () => ({ threads: [THREAD] }),
      ...breakpointRequests(this.state),
      ...stopRequests(this.state),
    };
  }

  /** Reports the stop again if an edit of one of these kinds has outdated the lines that the client marks. */
  async reviewStop(...kinds: ("moved" | "changed")[]): Promise<void> {
    const stop = this.state.run?.stop;
    const edit = stop && (await this.state.sources.editSince(stop.frames));
    if (edit && kinds.includes(edit) && stop === this.state.run?.stop) this.announce(stop);
  }

  override dispose(): void {
    this.shutdown();
  }

  override shutdown(): void {
    this.isOver = true;
    this.endRun();
  }

  protected override initializeRequest(
    response: Dap.InitializeResponse,
    args: Dap.InitializeRequestArguments,
  ): void {
    if (args.linesStartAt1 === false || args.columnsStartAt1 === false) {
      return this.refuse(response, "This debugger counts lines and columns from 1.");
    }
    this.sendResponse({ ...response, body: CAPABILITIES });
    this.askForBreakpoints();
  }

  protected override dispatchRequest(request: Dap.Request): void {
    const { command } = request;
    if (command === "initialize") return super.dispatchRequest(request);
    if (!Object.hasOwn(this.controls, command)) return void this.answer(request);
    this.sendResponse({ ...new Response(request), body: {} });
    this.controls[command]?.();
  }

  private async answer(request: Dap.Request): Promise<void> {
    const { command } = request;
    const response = new Response(request);
    try {
      if (!Object.hasOwn(this.handlers, command)) throw new Refusal(`This debugger has no "${command}".`);
      this.sendResponse({ ...response, body: await this.handlers[command]?.(request.arguments as never) });
    } catch (error) {
      const fault = `A fault in the debugger itself: ${messageOf(error)}.`;
      this.refuse(response, error instanceof Refusal ? error.message : fault);
    }
  }

  /** The client shows the message where the request came from. `sendErrorResponse` would also notify. */
  private refuse(response: Dap.Response, message: string): void {
    this.sendResponse({ ...response, success: false, message });
  }

  /** A configuration that is refused leaves the run as it is. */
  private async restart(configuration: unknown): Promise<void> {
    const launch = await readLaunch(configuration, this.state.host);
    if (this.state.run?.stop) this.sendEvent(new ContinuedEvent(THREAD.id));
    this.endRun();
    // The client keeps back the breakpoints of a file that has been edited, until it is asked for all.
    this.state.breakpoints.restart();
    this.askForBreakpoints();
    await this.launch(launch);
  }

  private askForBreakpoints(): void {
    this.configured = new Promise((resolve) => (this.configurationDone = resolve));
    this.sendEvent(new InitializedEvent());
  }

  private async launch(launch: Launch): Promise<void> {
    const { state } = this;
    const { noDebug, program, startup } = launch;
    const launchNumber = ++this.launches;
    const isOvertaken = (): boolean => this.isOver || launchNumber !== this.launches;
    await this.configured;
    if (isOvertaken()) return;
    const emulator = await state.host.openEmulator(startup ? [program, startup] : [program]);
    if (isOvertaken()) return;
    if (!emulator) return this.sendEvent(new TerminatedEvent());

    const plan = noDebug
      ? { ...launch, stopOnEntry: false, breakpoints: new Breakpoints(), filters: new StopFilters([]) }
      : { ...launch, breakpoints: state.breakpoints, filters: state.filters };
    const run: DebugRun = new DebugRun(
      emulator,
      plan,
      this.listener(() => state.run === run),
    );
    state.run = run;
    run.start();
  }

  private listener(isCurrent: () => boolean): RunListener {
    return {
      stopped: (stop) => {
        this.state.inspector.forget();
        this.announce(stop);
        if (stop.load) this.state.host.showLoad(stop.load);
      },
      output: (text) => this.sendEvent(new OutputEvent(text, "console")),
      ended: (failure) => {
        if (!isCurrent()) return;
        this.state.run = undefined;
        if (failure) this.sendEvent(new OutputEvent(`${failure.message}\n`, "stderr"));
        this.sendEvent(new ExitedEvent(failure ? 1 : 0));
        this.sendEvent(new TerminatedEvent());
      },
    };
  }

  private announce({ reason, description, error, breakpointIds }: DebugStop): void {
    const event: Dap.StoppedEvent = new StoppedEvent(reason, THREAD.id, error?.message);
    Object.assign(event.body, { description, allThreadsStopped: true, hitBreakpointIds: breakpointIds });
    this.sendEvent(event);
  }

  private endRun(): void {
    const { run } = this.state;
    this.state.run = undefined;
    run?.end();
  }

  private resume(motion: Motion): void {
    this.state.inspector.forget();
    this.state.run?.resume(motion);
  }
}
