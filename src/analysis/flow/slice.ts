import type { Step } from "../../language/link";
import type { Statement, StatementOf, TransferKind } from "../../language/statements";
import { ownersOf } from "../../language/templates";
import { BOUNDS } from "../bounds";
import { ARGUMENTS, LAST_OPENED, RESULT } from "../values/variable-names";
import type { Block, Loop } from "./blocks";
import type { CalledPrograms } from "./called-programs";
import type { Code } from "./code";
import { RETURN } from "./control";
import { graphOf, type FlowGraph } from "./graph";

/*
 * A backward slice, by the names of variables: the part of the programs that can reach a load. It only saves work.
 * Whatever it leaves out is taken as unknown, so a smaller slice never makes the analysis claim more.
 */

export type Output = StatementOf<TransferKind>;

const OUTPUT_KINDS: ReadonlySet<Statement["kind"]> = new Set<TransferKind>([
  "print",
  "input",
  "obtain",
  "accept",
  "read",
  "read-record",
  "write",
  "write-record",
]);

/** A step that sends to a channel or waits on one. */
export function isOutput(step: Step): step is Extract<Step, { kind: TransferKind }> {
  return OUTPUT_KINDS.has(step.kind);
}

/** Steps are not wanted, or evaluated where the analysis comes to them, or worth following a call or a loop for. */
const IN_PASSING = 1;
const NEEDED = 2;
type Want = typeof IN_PASSING | typeof NEEDED;

/** How many steps after the start of a load may carry the rest of it. */
const LONGEST_CONTINUATION = 300;

const TESTS = /^(?:if|while|until|next|for-each|on|switch)$/;
const CHANNEL_DIRECTIVES = /^(?:open|close|begin|def-mnemonic)$/;

/** The slice's part in one program. */
export class ProgramSlice {
  readonly graph: FlowGraph;
  /** By step. */
  readonly wanted: Uint8Array;
  /** The steps that may print the mnemonic of a load. */
  readonly starts = new Set<number>();
  /** The blocks that hold a needed step, or call a subroutine that does. */
  readonly needed = new Set<Block>();
  /** The blocks from which a subroutine can come to one of those. */
  readonly worthCalling = new Set<Block>();
  readonly worthUnrolling = new Set<Loop>();

  constructor(readonly code: Code) {
    this.graph = graphOf(code);
    this.wanted = new Uint8Array(code.steps.length);
  }
}

type Site = readonly [ProgramSlice, number];

export class Slice {
  readonly programs = new Map<Code, ProgramSlice>();
  /** The variables to follow. */
  readonly names = new Map<string, Want>([[RESULT, IN_PASSING]]);
  /** The variables that may hold the mnemonic of a load. */
  readonly carriers = new Set<string>();
  private readonly writers = new Map<string, Site[]>();
  private readonly callSites: ReadonlyMap<Code, readonly [Code, number][]>;
  private readonly templates = new Set<string>();
  private readonly excluded = new Set<string>();
  private readonly pending: [ProgramSlice, number, Want][] = [];

  constructor(called: CalledPrograms) {
    for (const code of called.included) this.programs.set(code, new ProgramSlice(code));
    this.callSites = called.callSites();
    this.forEachStep((program, index, step) => this.index(program, index, step));
    this.findCarriers();

    let usesChannels = false;
    this.forEachStep((program, index, step) => {
      if (!isOutput(step)) return;
      const { marked, slews } = program.code.factsAt(index);
      if (marked || this.readsCarrier(program, index)) program.starts.add(index);
      if (!slews && !program.starts.has(index)) return;
      usesChannels ||= step.statement.channel !== undefined;
      this.want(program, index, NEEDED);
    });
    this.settle();
    for (const program of this.programs.values()) this.wantContinuations(program);
    if (usesChannels) this.track(LAST_OPENED, IN_PASSING);
    this.forEachStep((program, index, { kind }) => {
      const { code } = program;
      const isBuild = code === called.main && this.carries(program, index);
      if (isBuild)
        for (const name of code.factsAt(index).changes) if (this.carriers.has(name)) this.track(name, NEEDED);
      const isChannel = usesChannels && CHANNEL_DIRECTIVES.test(kind);
      const isExecuted = kind === "execute" && this.carries(program, index);
      if (isChannel || isExecuted || kind === "defctl") this.want(program, index, NEEDED);
      else if (TESTS.test(kind) || kind === "execute") this.want(program, index, IN_PASSING);
    });
    for (const program of this.programs.values())
      for (const index of program.code.programCalls)
        if (program.code.mayCallUtility(index)) this.want(program, index, NEEDED);
    this.settle();
  }

  private forEachStep(visit: (program: ProgramSlice, index: number, step: Step) => void): void {
    for (const program of this.programs.values())
      program.code.steps.forEach((step, index) => visit(program, index, step));
  }

  private index(program: ProgramSlice, index: number, step: Step): void {
    const { code } = program;
    const { changes } = code.factsAt(index);
    // The end of a loop gives a LOCAL its old value back, and a template's fields are parts of one string.
    if (step.kind === "local" && code.constructs.around[index])
      for (const name of changes) this.excluded.add(name);
    if (step.kind === "dim")
      for (const { name, template } of step.statement.dimensions) if (template) this.templates.add(name);
    for (const name of this.givenBy(program, index)) {
      const sites = this.writers.get(name);
      if (sites) sites.push([program, index]);
      else this.writers.set(name, [[program, index]]);
    }
  }

  /** The names to which a step may give a value that the source shows. */
  private givenBy({ code }: ProgramSlice, index: number): readonly string[] {
    const step = code.stepAt(index);
    const { changes, feeds, hasSideEffects } = code.factsAt(index);
    const isOpaque =
      isOutput(step) || step.kind === "select" || step.kind === "other" || step.kind === "error";
    if (isOpaque && !hasSideEffects) return [];
    if (feeds === ARGUMENTS && this.programs.size === 1 && this.callSites.get(code)?.length === 0) return [];
    return feeds === undefined ? changes : [...changes, feeds];
  }

  private findCarriers(): void {
    const { carriers } = this;
    const add = (program: ProgramSlice, index: number): void => {
      for (const name of this.givenBy(program, index)) if (/[$(]/.test(name)) carriers.add(name);
    };
    this.forEachStep((program, index) => program.code.factsAt(index).marked && add(program, index));
    if (carriers.size === 0) return;
    const readers = new Map<string, Site[]>();
    this.forEachStep((program, index) => {
      for (const name of program.code.factsAt(index).reads)
        if (!readers.get(name)?.push([program, index])) readers.set(name, [[program, index]]);
    });
    for (const carrier of carriers) for (const site of readers.get(carrier) ?? []) add(...site);
  }

  private readsCarrier({ code }: ProgramSlice, index: number): boolean {
    return this.carriers.size > 0 && code.factsAt(index).reads.some((name) => this.carriers.has(name));
  }

  private carries(program: ProgramSlice, index: number): boolean {
    return program.code.factsAt(index).marked || this.readsCarrier(program, index);
  }

  /** The output after the start of a load may be the rest of it, for as long as each PRINT ends in a comma. */
  private wantContinuations(program: ProgramSlice): void {
    const { code, graph, starts } = program;
    const seen = new Set<number>();
    const onward = (index: number): readonly number[] => {
      const exits = graph.control.exits[index];
      return exits ? [...exits.next, ...exits.calls] : [index + 1];
    };
    const returnPoints = [...program.needed]
      .filter(({ callees }) => callees.length > 0)
      .map(({ last }) => last + 1);
    const firsts = [...starts].flatMap(onward);
    for (const first of firsts) {
      const ahead = [first];
      for (const index of ahead) {
        if (index === RETURN) for (const point of returnPoints.splice(0)) firsts.push(point);
        if (index < 0 || seen.has(index) || starts.has(index) || ahead.length > LONGEST_CONTINUATION)
          continue;
        seen.add(index);
        const step = code.stepAt(index);
        const goesOn = !isOutput(step) || step.statement.trailingComma || step.kind === "write-record";
        if (isOutput(step)) this.want(program, index, goesOn ? NEEDED : IN_PASSING);
        if (goesOn) ahead.push(...onward(index));
      }
    }
  }

  private want(program: ProgramSlice, index: number, want: Want): void {
    if ((program.wanted[index] as number) >= want) return;
    program.wanted[index] = want;
    this.pending.push([program, index, want]);
  }

  private settle(): void {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const [program, index, want] = next;
      const { reads, hasSideEffects } = program.code.factsAt(index);
      for (const name of reads) this.track(name, want);
      // Or a load that uses I would have every FOR I unrolled.
      const isCounting = !hasSideEffects && /^(?:for|for-each|next)$/.test(program.code.stepAt(index).kind);
      if (want === NEEDED && !isCounting) this.need(program, program.graph.blockAt(index) as Block);
    }
  }

  private track(name: string, want: Want): void {
    if ((this.names.get(name) ?? 0) >= want || this.isExcluded(name)) return;
    this.names.set(name, want);
    for (const [program, index] of this.writers.get(name) ?? []) this.want(program, index, want);
  }

  private isExcluded(name: string): boolean {
    if (this.excluded.has(name) || name.includes("::")) return true;
    const plain = name.replace("[]", "");
    return this.templates.size > 0 && [plain, ...ownersOf(plain)].some((owner) => this.templates.has(owner));
  }

  /** The loops around a needed block are needed too, with their tests, and so are the calls that lead to it. */
  private need(program: ProgramSlice, block: Block): void {
    const { code, graph, needed, worthCalling, worthUnrolling } = program;
    if (needed.has(block)) return;
    if (needed.size === 0)
      for (const [caller, index] of this.callSites.get(code) ?? [])
        this.want(this.programs.get(caller) as ProgramSlice, index, NEEDED);
    needed.add(block);

    for (let { loop } = block; loop && !worthUnrolling.has(loop); loop = loop.outer) {
      if (loop.heads.size > 1 || loop.height > BOUNDS.loopHeight.value) break;
      worthUnrolling.add(loop);
      for (const { last } of graph.blocksOf(loop).filter((one) => one.loop === loop))
        if (TESTS.test(code.stepAt(last).kind)) this.want(program, last, NEEDED);
    }
    const earlier = [block];
    for (const one of earlier) {
      if (!one.returns || worthCalling.has(one)) continue;
      worthCalling.add(one);
      for (const predecessor of one.predecessors) earlier.push(predecessor);
      for (const { last } of one.callers) this.want(program, last, NEEDED);
    }
  }
}
