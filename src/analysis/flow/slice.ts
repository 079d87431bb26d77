import type { Statement } from "../../language/statements";
import { ownersOf } from "../../language/templates";
import { BOUNDS } from "../bounds";
import { ARGUMENTS, LAST_OPENED, RESULT } from "../values/variable-names";
import type { BasicBlock } from "./blocks";
import type { CallGraph } from "./call-graph";
import type { IndexedCode } from "./code";
import { continuationsOf } from "./continuations";
import { isOutput, isTest } from "./kinds";
import { IN_PASSING, NEEDED, ProgramSlice, type Want } from "./program-slice";

const COUNTING: ReadonlySet<Statement["kind"]> = new Set(["for", "for-each", "next"]);
const ON_CHANNELS: ReadonlySet<Statement["kind"]> = new Set(["open", "close", "begin", "def-mnemonic"]);

/**
 * A backward slice, by the names of variables: the part of the programs that can reach a load. It only saves work.
 * Whatever it leaves out is taken as unknown, so a smaller slice never makes the analysis claim more.
 */
export class Slice {
  readonly programs = new Map<IndexedCode, ProgramSlice>();
  /** The variables to follow. */
  readonly names = new Map<string, Want>([[RESULT, IN_PASSING]]);
  /** The variables that may hold the mnemonic of a load. */
  readonly carriers = new Set<string>();
  private readonly callSites: ReadonlyMap<IndexedCode, readonly [IndexedCode, number][]>;
  private readonly pending: [ProgramSlice, number, Want][] = [];
  /** Without a call to follow, no argument comes to an ENTER. */
  private readonly passesArguments: boolean;

  constructor(private readonly calls: CallGraph) {
    for (const code of calls.included) this.programs.set(code, new ProgramSlice(calls.graphOf(code)));
    this.callSites = calls.callSites();
    this.passesArguments = this.programs.size > 1 || this.callSites.get(calls.main)?.length !== 0;
    this.findCarriers();
    const programs = [...this.programs.values()];
    const usesChannels = programs.map((program) => this.wantLoads(program)).includes(true);
    if (usesChannels) this.track(LAST_OPENED, IN_PASSING);
    this.settle();
    for (const program of programs) {
      for (const [index, want] of continuationsOf(program)) this.want(program, index, want);
      this.wantDirectives(program, usesChannels, program.code === calls.main);
    }
    this.settle();
    for (const program of programs)
      for (const index of program.testsNearby()) this.want(program, index, IN_PASSING);
    this.settle();
  }

  private findCarriers(): void {
    const { carriers } = this;
    const add = ({ code }: ProgramSlice, index: number): void => {
      for (const name of code.givenAt(index))
        if (name === ARGUMENTS ? this.passesArguments : /[$(]/.test(name)) carriers.add(name);
    };
    for (const program of this.programs.values())
      for (const index of program.code.marked) add(program, index);
    for (const carrier of carriers)
      for (const program of this.programs.values())
        for (const index of program.code.readersOf(carrier)) add(program, index);
  }

  /** The steps that hold something from which a load can be made, or read a variable that may. */
  private carrying({ code }: ProgramSlice): ReadonlySet<number> {
    return new Set([...code.marked, ...[...this.carriers].flatMap((name) => code.readersOf(name))]);
  }

  /** Wants the output that may start a load or slew. True if some of it names a channel. */
  private wantLoads(program: ProgramSlice): boolean {
    const { code, starts } = program;
    for (const index of this.carrying(program)) if (isOutput(code.stepAt(index))) starts.add(index);
    let usesChannels = false;
    for (const index of [...starts, ...code.slewing]) {
      const step = code.stepAt(index);
      if (!isOutput(step)) continue;
      usesChannels ||= step.statement.channel !== undefined;
      this.want(program, index, NEEDED);
    }
    return usesChannels;
  }

  private wantDirectives(program: ProgramSlice, usesChannels: boolean, isMain: boolean): void {
    const { code } = program;
    code.steps.forEach(({ kind }, index) => {
      if (kind === "defctl" || (usesChannels && ON_CHANNELS.has(kind))) this.want(program, index, NEEDED);
      else if (kind === "execute") this.want(program, index, IN_PASSING);
    });
    for (const index of code.programCalls) if (code.mayCallUtility(index)) this.want(program, index, NEEDED);
    for (const index of this.carrying(program)) {
      if (code.stepAt(index).kind === "execute") this.want(program, index, NEEDED);
      // What is built here may be printed nowhere in sight.
      if (isMain)
        for (const name of code.givenAt(index)) if (this.carriers.has(name)) this.track(name, NEEDED);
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
      if (reads.includes(ARGUMENTS)) this.wantOtherEnds(program.code, index, want);
      // Or a load that uses I would have every FOR I unrolled.
      const isCounting = !hasSideEffects && COUNTING.has(program.code.stepAt(index).kind);
      if (want === NEEDED && !isCounting) this.need(program, program.graph.blockAt(index) as BasicBlock);
    }
  }

  /** Arguments go from a call to the ENTERs of its program, and results come back. */
  private wantOtherEnds(code: IndexedCode, index: number, want: Want): void {
    const ends =
      code.stepAt(index).kind === "enter"
        ? (this.callSites.get(code) ?? [])
        : this.calls
            .mayLeadTo(code, index)
            .flatMap((callee) => callee.enters.map((step) => [callee, step] as const));
    for (const [other, step] of ends) this.want(this.programs.get(other) as ProgramSlice, step, want);
  }

  private track(name: string, want: Want): void {
    if ((this.names.get(name) ?? 0) >= want || name === ARGUMENTS || this.isExcluded(name)) return;
    this.names.set(name, want);
    for (const program of this.programs.values())
      for (const index of program.code.writersOf(name)) {
        // A counter is known only in a loop that is unrolled, whose own tests are needed.
        if (want === NEEDED || !COUNTING.has(program.code.stepAt(index).kind))
          this.want(program, index, want);
      }
  }

  /** A template's fields are parts of one string. */
  private isExcluded(name: string): boolean {
    const plain = name.replace("[]", "");
    const related = [plain, ...ownersOf(plain)];
    return (
      name.includes("::") ||
      [...this.programs.keys()].some(
        ({ templates, loopLocals }) => loopLocals.has(name) || related.some((one) => templates.has(one)),
      )
    );
  }

  /** The loops around a needed block are needed too, with their tests, and so are the calls that lead to it. */
  private need(program: ProgramSlice, block: BasicBlock): void {
    const { code, graph, needed, worthCalling, worthUnrolling } = program;
    if (needed.has(block)) return;
    if (needed.size === 0)
      for (const [caller, index] of this.callSites.get(code) ?? [])
        this.want(this.programs.get(caller) as ProgramSlice, index, NEEDED);
    needed.add(block);

    for (let { loop } = block; loop && loop.height <= BOUNDS.loopHeight.value; loop = loop.outer) {
      if (worthUnrolling.has(loop)) break;
      worthUnrolling.add(loop);
      for (const { last, loop: innermost } of graph.blocksOf(loop))
        if (innermost === loop && isTest(code.stepAt(last))) this.want(program, last, NEEDED);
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
