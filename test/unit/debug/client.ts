import { DebugClient } from "@vscode/debugadapter-testsupport";
import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import { EmulatorAdapter } from "../../../src/debug/adapter";
import { eventually } from "../../harness/until";
import { source, TestConsole } from "../runtime/console/console";

const PATIENCE = 60_000;
const open = new Set<Debugger>();

/** Call inside `describe`: closes each test's emulator, so that no endless program outlives it. */
export function closeDebuggers() {
  afterEach(() => {
    for (const one of open) one.console.session.close();
    open.clear();
  });
}

/** A client of the adapter, over the protocol's own wire format, with an emulator on xterm.js. */
export class Debugger extends DebugClient {
  /** The files' text, which a test can edit. The one that is launched is `main`. */
  readonly files: Record<string, string>;
  readonly console: TestConsole;
  /** What the decoder was asked to show. */
  readonly decoded = [];
  readonly followed: string[] = [];
  output = "";
  /** What to send when the adapter asks for the breakpoints. */
  whenAsked: (() => unknown) | undefined;

  constructor(main: string[], others: Record<string, string[]> = {}) {
    super("", "", "pxplus-emulator");
    this.defaultTimeout = PATIENCE;
    this.files = Object.fromEntries(
      Object.entries({ main, ...others }).map(([name, lines]) => [name, lines.join("\n")]),
    );
    const later = (milliseconds, call) => {
      const timer = setTimeout(call, milliseconds);
      return () => clearTimeout(timer);
    };
    this.console = new TestConsole({ programs: this.files, host: { later } });
    const adapter = new EmulatorAdapter({
      read: async (path) =>
        path in this.files ? { source: source(path, this.files[path]) } : { problem: "there is none" },
      pathOf: (id) => id,
      codePage: () => "windows1252",
      openEmulator: async () => ({
        session: this.console.session,
        codePage: "windows1252",
        follow: (change) => void this.followed.push(change),
      }),
      showLoad: ({ load }) => void this.decoded.push(load.fields.map(({ bytes }) => bytes).join("")),
      showBytes: (_, bytes) => void this.decoded.push(bytes),
    });
    const [requests, responses] = [new PassThrough(), new PassThrough()];
    adapter.start(requests, responses);
    this.connect(responses, requests);
    this.on("output", ({ body }) => (this.output += body.output));
    this.on("initialized", async () => {
      await this.whenAsked?.();
      await this.configurationDoneRequest();
    });
    open.add(this);
  }

  /** Lines, or whole breakpoints. Gives the adapter's answers. */
  async breakAt(breakpoints: (number | object)[], path = "main") {
    const asked = breakpoints.map((one) => (typeof one === "number" ? { line: one } : one));
    return (await this.send("setBreakpoints", { source: { path }, breakpoints: asked })).body.breakpoints;
  }

  async stopWhen(filterId: string, condition?: string) {
    const { body } = await this.send("setExceptionBreakpoints", {
      filters: [],
      filterOptions: [{ filterId, condition }],
    });
    return body.breakpoints[0];
  }

  /** Launches, and does not wait for a stop. */
  async begin(options = {}) {
    await this.initializeRequest();
    await this.launchRequest({ program: "main", ...options });
  }

  run(options = {}) {
    return this.after(() => this.begin(options));
  }

  go(command: "continue" | "next" | "stepIn" | "stepOut" | "pause" | "restart" = "continue") {
    return this.after(() => this.send(command, { threadId: 1 }));
  }

  lastStop;

  /** The stop that follows an action, as `reason file:line:column`; or `ended` and the exit code. */
  async after(action: () => unknown): Promise<string> {
    const next = new Promise<{ event; body }>((resolve) => {
      const done = (event) => {
        this.off("stopped", done).off("exited", done);
        resolve(event);
      };
      this.on("stopped", done).on("exited", done);
    });
    await action();
    const { event, body } = await next;
    if (event === "exited") return `ended ${body.exitCode}`;
    this.lastStop = body;
    const [{ source, line, column }] = await this.frames();
    return `${body.reason} ${source.path ?? "copy"}:${line}:${column}`;
  }

  async frames() {
    return (await this.stackTraceRequest({ threadId: 1 })).body.stackFrames;
  }

  /** The reference of a scope, or of an item below it. */
  async reference(scope: string, ...names: string[]) {
    const { scopes } = (await this.scopesRequest({ frameId: 1 })).body;
    let { variablesReference } = scopes.find(({ name }) => name === scope);
    for (const wanted of names) {
      const { variables } = (await this.variablesRequest({ variablesReference })).body;
      ({ variablesReference } = variables.find(({ name }) => name === wanted));
    }
    return variablesReference;
  }

  async values(scope: string, ...names: string[]) {
    const { body } = await this.variablesRequest({
      variablesReference: await this.reference(scope, ...names),
    });
    return Object.fromEntries(body.variables.map(({ name, value }) => [name, value]));
  }

  /** The last of `path` is the item's name. Gives the new value as it is shown. */
  async set(path: [string, ...string[]], value: string) {
    const variablesReference = await this.reference(path[0], ...path.slice(1, -1));
    await this.variablesRequest({ variablesReference });
    return (await this.setVariableRequest({ variablesReference, name: path.at(-1), value })).body.value;
  }

  async watch(expression: string, frameId = 1) {
    return (await this.evaluateRequest({ expression, frameId, context: "watch" })).body.result;
  }

  async repl(expression: string, frameId = 1) {
    return (await this.evaluateRequest({ expression, frameId, context: "repl" })).body.result;
  }

  type(text: string) {
    return this.after(() => this.console.session.input(text));
  }

  assertShows(pattern: RegExp) {
    return eventually(async () => assert.match(await this.console.text(), pattern));
  }
}
