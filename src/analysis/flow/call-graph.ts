import { entryPointOf, isOutsideWorkspace } from "../../language/entry-point";
import { linkAfresh, type Linked } from "../../language/link";
import { parseProgram, type Program } from "../../language/program";
import { targetsOf } from "../../language/walk";
import { BOUNDS } from "../bounds";
import { locate, type SourceFile, type SourceLine } from "../locations";
import { mnemonicName } from "../values/variable-names";
import { IndexedCode } from "./code";
import { FlowGraph } from "./graph";

/** Gives the program that a CALL, PERFORM or RUN in the file `from` names. `name` has no `;label`. */
export type ProgramFinder = (name: string, from: string) => SourceFile | undefined;

/** What text for EXECUTE may hold, to be followed: nothing that needs the program around it. */
const SELF_CONTAINED =
  /^(?:let|expression|dim|print|write-record|def-mnemonic|defctl|set-param|open|close|if|else|end-if)$/;

/* A program that many others call has its facts gathered and its graph built once. */
const graphs = new WeakMap<IndexedCode, FlowGraph>();
const codes = new WeakMap<
  SourceFile["program"],
  { readonly id: string; readonly code: IndexedCode | undefined }
>();

/** Undefined for a program with no statement. */
export function codeOf(linked: Linked): IndexedCode | undefined {
  return linked.steps.length > 0 ? new IndexedCode(linked) : undefined;
}

function codeOfCalled(file: SourceFile): IndexedCode | undefined {
  const known = codes.get(file.program);
  if (known?.id === file.id) return known.code;
  const code = codeWith(file.program, { file });
  codes.set(file.program, { id: file.id, code });
  return code;
}

function codeWith(program: Program, place: Partial<SourceLine>): IndexedCode | undefined {
  return codeOf(linkAfresh({ ...program, lines: program.lines.map((line) => ({ ...line, ...place })) }));
}

/** The programs, and the texts for EXECUTE, that are analysed together with one program. */
export class CallGraph {
  /** The main program comes first. */
  included: ReadonlySet<IndexedCode> = new Set();
  /** A run has come to a name or a text that was not known when the programs were chosen. */
  private hasGrown = false;
  private rounds = 0;
  private mainGraph: FlowGraph | undefined;
  private readonly ids = new Map<IndexedCode, string>();
  /** By caller, then by name. */
  private readonly callees = new Map<IndexedCode, Map<string, IndexedCode | undefined>>();
  /** By the step of its EXECUTE and its text. */
  private readonly texts = new Map<
    string,
    { readonly code: IndexedCode | undefined; readonly caller: IndexedCode }
  >();

  constructor(
    readonly main: IndexedCode,
    private readonly id: string,
    private readonly find: ProgramFinder,
  ) {
    this.ids.set(main, id);
  }

  /** Chooses within the bounds: first the programs that lead to a load, and of those the nearest. */
  choose(): void {
    const depths = this.search();
    const loading = new Set([...depths.keys()].filter(({ marked }) => marked.length > 0));
    for (let level = 0; level < BOUNDS.programDepth.value && loading.size > 0; level++)
      for (const code of depths.keys())
        if (this.calleesOf(code).some((one) => loading.has(one))) loading.add(code);

    const included = new Set([this.main]);
    const room: Record<"direct" | "other", number> = {
      direct: BOUNDS.calledStatements.value,
      other: BOUNDS.otherStatements.value,
    };
    const offer = (code: IndexedCode | undefined, kind: keyof typeof room): void => {
      if (!code || included.has(code) || code.steps.length > room[kind]) return;
      room[kind] -= code.steps.length;
      included.add(code);
    };
    for (const code of loading.size > 0 ? [...loading, ...depths.keys()] : [])
      offer(code, depths.get(code) === 1 ? "direct" : "other");
    for (const { code, caller } of this.texts.values()) if (included.has(caller)) offer(code, "direct");
    this.included = included;
    this.hasGrown = false;
    this.rounds++;
  }

  /** The programs will be chosen again, with what this run has come to, and the run will then be repeated. */
  get isProvisional(): boolean {
    return this.hasGrown && this.rounds <= BOUNDS.rounds.value;
  }

  graphOf(code: IndexedCode): FlowGraph {
    if (code === this.main) return (this.mainGraph ??= new FlowGraph(code));
    const graph = graphs.get(code) ?? new FlowGraph(code);
    graphs.set(code, graph);
    return graph;
  }

  /** Most programs of an application have nothing to do with loads, and need not be run. */
  mayBearOnLoads(): boolean {
    const { main } = this;
    return (
      [...this.included].some(({ marked }) => marked.length > 0) ||
      main.programCalls.some((step) => main.calledAt(step) === undefined) ||
      main.slewing.length > 0 ||
      main.steps.some(({ kind }) => kind === "defctl")
    );
  }

  /** Whether any program that was found has a MNEMONIC directive for the name. */
  defineMnemonic(name: string): boolean {
    return [...this.ids.keys()].some(
      (code) => code.definesMnemonics && code.writersOf(mnemonicName(name)).length > 0,
    );
  }

  /** The program that the call at a step leads to, if it is included. */
  calledBy(caller: IndexedCode, step: number, fullName: string): IndexedCode | undefined {
    if (this.leavesCalledMenu(caller, step)) return undefined;
    const { program: name } = entryPointOf(fullName);
    const isNew = !this.callees.get(caller)?.has(name);
    const code = name === "" ? caller : this.lookUp(caller, name);
    this.hasGrown ||= isNew && name !== "" && code !== undefined;
    return code && this.included.has(code) ? code : undefined;
  }

  /** The code of the text that an EXECUTE runs, if it is included. */
  executedBy(caller: IndexedCode, step: number, text: string): IndexedCode | undefined {
    const key = `${caller.id} ${step} ${text}`;
    if (!this.texts.has(key) && this.texts.size < BOUNDS.passes.value) {
      const code = codeOfText(text, caller, step);
      this.texts.set(key, { code, caller });
      this.hasGrown ||= code !== undefined;
    }
    const code = this.texts.get(key)?.code;
    return code && this.included.has(code) ? code : undefined;
  }

  /** The included programs that a call may lead to. One that computes its name may lead to any that its program calls. */
  mayLeadTo(caller: IndexedCode, step: number): IndexedCode[] {
    const name = caller.calledAt(step);
    const callees =
      name === undefined
        ? [caller, ...this.calleesOf(caller)]
        : [this.known(caller, entryPointOf(name).program)];
    return callees.filter(
      (callee): callee is IndexedCode => callee !== undefined && this.included.has(callee),
    );
  }

  /** For each included program or text, the steps that may lead to it. */
  callSites(): Map<IndexedCode, [IndexedCode, number][]> {
    const sites = new Map<IndexedCode, [IndexedCode, number][]>([...this.included].map((code) => [code, []]));
    for (const caller of this.included) {
      for (const step of caller.programCalls)
        for (const callee of this.mayLeadTo(caller, step)) sites.get(callee)?.push([caller, step]);
    }
    for (const [key, { code, caller }] of this.texts)
      if (code && this.included.has(caller)) sites.get(code)?.push([caller, Number(key.split(" ", 2)[1])]);
    return sites;
  }

  /** Breadth first. Gives how far each program is from the main one. */
  private search(): Map<IndexedCode, number> {
    const depths = new Map([[this.main, 0]]);
    for (const [code, depth] of depths) {
      if (depth >= BOUNDS.programDepth.value) break;
      for (const step of code.programCalls) {
        const { program: name } = entryPointOf(code.calledAt(step) ?? "");
        if (
          name !== "" &&
          !this.leavesCalledMenu(code, step) &&
          (depth === 0 || depths.size < BOUNDS.programsSearched.value)
        ) {
          const callee = this.lookUp(code, name);
          if (callee && !depths.has(callee)) depths.set(callee, depth + 1);
        }
      }
      for (const callee of this.calleesOf(code)) if (!depths.has(callee)) depths.set(callee, depth + 1);
    }
    return depths;
  }

  private leavesCalledMenu(code: IndexedCode, step: number): boolean {
    return code.isMenu && code !== this.main && code.stepAt(step).kind === "run";
  }

  private calleesOf(code: IndexedCode): IndexedCode[] {
    return [...(this.callees.get(code)?.values() ?? [])].filter((callee) => callee !== undefined);
  }

  private known(caller: IndexedCode, name: string): IndexedCode | undefined {
    return name === "" ? caller : this.callees.get(caller)?.get(name);
  }

  private lookUp(caller: IndexedCode, name: string): IndexedCode | undefined {
    const byName = this.callees.get(caller) ?? new Map<string, IndexedCode | undefined>();
    this.callees.set(caller, byName);
    if (byName.has(name)) return byName.get(name);
    const file = isOutsideWorkspace(name) ? undefined : this.find(name, this.ids.get(caller) ?? this.id);
    const code = file && (file.id === this.id ? this.main : codeOfCalled(file));
    if (file && code) this.ids.set(code, file.id);
    byName.set(name, code);
    return code;
  }
}

function codeOfText(text: string, caller: IndexedCode, step: number): IndexedCode | undefined {
  // With a line number it would change the program.
  if (/^\s*\d|[\r\n]/.test(text)) return undefined;
  const { statement, line } = caller.stepAt(step);
  const executedAt = locate(line, "value" in statement ? (statement.value ?? statement) : statement);
  const { physicalLine, file }: SourceLine = line;
  const code = codeWith(parseProgram(text, "iso88591"), { executedAt, physicalLine, file });
  const isSimple = code?.linked.steps.every(
    (own) => SELF_CONTAINED.test(own.kind) && targetsOf(own.statement).length === 0,
  );
  return isSimple ? code : undefined;
}
