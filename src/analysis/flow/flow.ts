import type { Statement } from "../../language/statements";
import { isTrue } from "../../runtime/values/operators";
import { toValue } from "../values/known";
import { RETURNS, TRAPS, type Exits } from "./control";
import { newFrame, outermostLoop, type Block, type Edge, type Event, type Frame } from "./graph";
import type { Groundwork } from "./groundwork";
import { Unroller } from "./passes";
import { isOutput } from "./relevance";
import { Traps } from "./traps";
import type { State } from "./variables";
import { Worklist } from "./worklist";

/** With few ways into a block, its state is joined afresh, so that an early guess of a loop leaves no trace. */
const FEW_EDGES = 8;
const FRESH_RUNS = 5;
/** A block that has not settled by then is given up on, which keeps the whole in linear time. */
const MOST_RUNS = 12;

const NONE: readonly never[] = [];
const ALIVE = 1;
const DEAD = 2;

const EVENT_KINDS = new Map<Statement["kind"], Event["kind"]>([
  ["open", "open"],
  ["close", "close"],
  ["def-mnemonic", "define"],
  ["defctl", "defctl"],
  ["begin", "begin"],
  ["error", "leave"],
]);

/** Follows the variables along every way through a program, until nothing changes. */
export class Flow {
  readonly entries: Block[] = [];
  private readonly root: Frame;
  private readonly worklist = new Worklist<Block>();
  private readonly unroller: Unroller;
  private readonly traps: Traps;
  private readonly reached: Uint8Array;
  private blockCount = 0;
  private inDeadCode = false;
  private readonly edges: Edge[] = [];
  private readonly events: Event[] = [];

  constructor(private readonly groundwork: Groundwork) {
    const { code, control, variables } = groundwork;
    this.unroller = new Unroller(groundwork, (block) => this.worklist.add(block));
    this.root = newFrame(0, code.steps.length + 1 + TRAPS.length);
    this.traps = new Traps(groundwork);
    this.reached = new Uint8Array(code.steps.length + 1);
    this.enter(0, variables.withRegister(variables.atEntry(), "data", 0));
    // A label that nothing here leads to is there for other programs, as is one that begins with ENTER.
    for (const step of control.entries) {
      if (control.jumpsAnywhere) this.enter(step, undefined);
      else if (!this.reached[step] || code.steps[step]?.statement.kind === "enter")
        this.enter(step, variables.atEntry());
    }
    this.inDeadCode = true;
    for (let step = 0; step < code.steps.length; step++)
      if (!this.reached[step]) this.enter(step, variables.atEntry());
  }

  get size(): number {
    return this.blockCount;
  }

  private enter(step: number, state: State): void {
    const to = this.blockAt(step, this.root);
    this.entries.push(to);
    this.arrive(newEdge(to, "jump", state));
    for (let block = this.worklist.take(); block; block = this.worklist.take()) this.run(block);
  }

  private blockAt(start: number, frame: Frame): Block {
    let block = frame.blocks[start - frame.first];
    if (block) return block;
    const id = this.blockCount++;
    // The passes of a loop are run in the order in which they come up, before whatever follows the loop.
    const order = frame.pass ? (outermostLoop(frame) ?? 0) + id / 2 ** 30 : start;
    block = {
      id,
      start,
      frame,
      order,
      dead: this.inDeadCode,
      queued: false,
      state: undefined,
      runs: 0,
      incoming: NONE,
      edges: NONE,
      events: NONE,
      last: start,
      returns: false,
    };
    frame.blocks[start - frame.first] = block;
    return block;
  }

  private arrive({ to, state }: Edge): void {
    const { maps } = this.groundwork.variables;
    let joined = to.runs === 0 && !to.queued ? state : maps.common(to.state, state);
    if (to.runs > 0 && to.runs < FRESH_RUNS && to.incoming.length <= FEW_EDGES) {
      joined = state;
      for (const other of to.incoming) joined = maps.common(joined, other.state);
    }
    if (to.runs > 0 && maps.equal(to.state, joined)) return;
    to.state = to.runs > MOST_RUNS ? undefined : joined;
    this.worklist.add(to);
  }

  private run(block: Block): void {
    const { code } = this.groundwork;
    const { start, frame, state } = block;
    block.runs++;
    if (start < code.steps.length) this.runSteps(block);
    else if (start === code.steps.length) this.events.push({ kind: "end", step: start, block, state });
    else
      for (const handler of this.traps.handlersBehind(start)) this.send(block, "jump", handler, frame, state);
    block.edges = this.edges.splice(0);
    block.events = this.events.length > 0 ? this.events.splice(0) : NONE;
    for (const edge of block.edges) this.arrive(edge);
  }

  private runSteps(block: Block): void {
    const { control } = this.groundwork;
    const { frame } = block;
    let { state } = block;
    for (let step = block.start; ; step++) {
      const before = state;
      block.last = step;
      state = this.runStep(step, block, state);
      const exits = control.exits[step];
      if (exits) this.leave(block, exits, before, state);
      else if (control.isJoin[step + 1]) this.send(block, "jump", step + 1, frame, state);
      else continue;
      break;
    }
    for (const { handler, state: trapped } of this.traps.drain()) {
      if (!block.dead) this.send(block, "trap", handler, this.root, trapped);
    }
  }

  private runStep(step: number, block: Block, state: State): State {
    const { frame } = block;
    const { code, relevance, stepper } = this.groundwork;
    const { statement } = code.stepAt(step);
    const { runsCode, slews } = code.factsAt(step);
    this.reached[step] ||= this.inDeadCode ? DEAD : ALIVE;
    const kind = isOutput(statement) ? "output" : EVENT_KINDS.get(statement.kind);
    const before = relevance.starts[step] || slews ? stepper.identify(state, step, frame) : state;
    const after = stepper.run(before, step, frame);
    if (runsCode) this.events.push({ kind: "call", step, block, state: before });
    // OPEN's channel is the value that it gives LFO.
    if (kind) this.events.push({ kind, step, block, state: kind === "open" ? after : before });
    return stepper.succeeded ? after : this.traps.afterRisk(step, before, after);
  }

  private leave(block: Block, exits: Exits, before: State, after: State): void {
    const { variables, stepper } = this.groundwork;
    const { frame, last: step } = block;
    const calls = exits.calls.length > 0;
    if (exits.errors.length > 0 && !stepper.succeeded) {
      // An error deep in a subroutine may come after any change.
      const failed = calls ? undefined : variables.maps.common(before, after);
      for (const to of exits.errors) this.send(block, "error", to, frame, failed);
    }
    if (!calls) return this.goOn(block, exits.next, before, after);

    this.events.push({ kind: "leave", step, block, state: after });
    let resumed = after;
    for (const call of exits.calls) {
      this.send(block, "call", call, this.root, after);
      resumed = variables.afterSubroutine(resumed, call);
    }
    this.send(block, "resume", step + 1, frame, resumed);
  }

  private goOn(block: Block, next: readonly number[], before: State, after: State): void {
    const { code, control, variables, stepper } = this.groundwork;
    const { frame, last: step } = block;
    const { statement, line } = code.stepAt(step);
    let state = after;
    if (statement.kind === "for" || statement.kind === "for-each" || statement.kind === "next") {
      const loop = control.loops.paired.get(step);
      // NEXT changes the loop's variable even when it does not name it.
      if (loop) state = variables.after(state, loop.opener);
      const way = loop && this.unroller.advance(block, loop, before, state);
      if (way === "again") return;
      if (way) return this.send(block, "jump", way.step, way.frame, way.state);
    }
    const decides = frame.pass && statement.kind === "if";
    const condition = decides
      ? toValue(stepper.evaluator(before).evaluate(statement.condition, line))
      : undefined;
    next.forEach((to, index) => {
      if (condition === undefined || isTrue(condition) === (index === 0))
        this.send(block, "jump", to, frame, state);
    });
  }

  private send(from: Block, kind: Edge["kind"], step: number, frame: Frame, sent: State): void {
    let inner = frame;
    let state = sent;
    for (
      ;
      inner.pass && (step <= inner.pass.loop.opener || step > inner.pass.loop.end);
      inner = inner.pass.outer
    ) {
      state = this.groundwork.variables.after(state, inner.pass.loop.opener);
    }
    if (step < 0 || (from.dead && this.reached[step] === ALIVE)) {
      from.returns ||= step === RETURNS;
      if (kind === "jump") this.events.push({ kind: "leave", step: from.last, block: from, state });
      return;
    }
    const to = this.blockAt(step, inner);
    let edge = from.edges[this.edges.length];
    if (edge?.to === to && edge.kind === kind) edge.state = state;
    else edge = newEdge(to, kind, state);
    this.edges.push(edge);
  }
}

function newEdge(to: Block, kind: Edge["kind"], state: State): Edge {
  const edge = { to, kind, state };
  if (to.incoming.length <= FEW_EDGES) to.incoming = to.incoming.concat(edge);
  return edge;
}
