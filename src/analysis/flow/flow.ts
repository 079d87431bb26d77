import { isTrue } from "../../runtime/values/operators";
import { toValue } from "../values/known";
import { BlockRunner } from "./block-runner";
import { RETURNS, TRAPS } from "./control";
import { CALLS, ERRORS, NEXT } from "./exits";
import { NONE } from "./facts";
import { newFrame, orderOf, type Block, type Edge, type Frame } from "./graph";
import type { Groundwork } from "./groundwork";
import { Unroller } from "./passes";
import type { State } from "./variables";
import { Worklist } from "./worklist";

/** With few ways into a block, its state is joined afresh, so that an early guess of a loop leaves no trace. */
const FEW_EDGES = 8;
const FRESH_RUNS = 5;
/** A block that has not settled by then is given up on, which keeps the whole in linear time. */
const MOST_RUNS = 12;

const ALIVE = 1;
const DEAD = 2;

/** Follows the variables along every way through a program, until nothing changes. */
export class Flow {
  readonly entries: Block[] = [];
  /** By id. */
  readonly blocks: Block[] = [];
  readonly runner: BlockRunner;
  private readonly root: Frame;
  private readonly worklist = new Worklist();
  private readonly unroller: Unroller;
  private readonly reached: Uint8Array;
  private inDeadCode = false;
  /** The latest edge out of the block that is being run. */
  private lastEdge: Edge | undefined;

  constructor(private readonly groundwork: Groundwork) {
    const { code, control, variables } = groundwork;
    const { length } = code.steps;
    this.unroller = new Unroller(groundwork, (block) => this.worklist.add(block.id, orderOf(block)));
    this.root = newFrame(0, length + 1 + TRAPS.length);
    this.runner = new BlockRunner(groundwork);
    this.reached = new Uint8Array(length + 1 + TRAPS.length);
    const atEntry = variables.atEntry();
    this.enter(0, variables.withRegister(atEntry, "data", 0));
    // A label that nothing here leads to is there for other programs, as is one that begins with ENTER.
    control.entries.forEach((step) => {
      if (control.jumpsAnywhere) this.enter(step, undefined);
      else if (!this.reached[step] || code.stepAt(step).kind === "enter") this.enter(step, atEntry);
    });
    this.inDeadCode = true;
    for (let step = this.reached.indexOf(0); step < length; step = this.reached.indexOf(0, step))
      this.enter(step, atEntry);
  }

  private enter(step: number, state: State): void {
    const to = this.blockAt(step, this.root);
    this.entries.push(to);
    this.arrive(newEdge(to, "jump", state, undefined));
    for (let id = this.worklist.take(); id !== undefined; id = this.worklist.take())
      this.run(this.blocks[id] as Block);
  }

  private blockAt(start: number, frame: Frame): Block {
    let block = frame.blocks[start - frame.first];
    if (block) return block;
    block = {
      id: this.blocks.length,
      start,
      frame,
      dead: this.inDeadCode,
      state: undefined,
      runs: 0,
      incoming: undefined,
      incomingCount: 0,
      edge: undefined,
      events: NONE,
      last: start,
      leaves: false,
      returns: false,
    };
    this.blocks.push(block);
    return (frame.blocks[start - frame.first] = block);
  }

  private arrive({ to, state }: Edge): void {
    const { maps } = this.groundwork.variables;
    const { runs } = to;
    if (runs > 0 && state === to.state) return;
    let joined = state;
    if (runs > 0 && runs < FRESH_RUNS && to.incomingCount <= FEW_EDGES) {
      for (let other = to.incoming; other; other = other.nextIncoming)
        joined = maps.common(joined, other.state);
    } else if (runs > 0 || this.worklist.has(to.id)) joined = maps.common(to.state, state);
    if (runs > 0 && maps.equal(to.state, joined)) return;
    to.state = runs > MOST_RUNS ? undefined : joined;
    this.worklist.add(to.id, orderOf(to));
  }

  private run(block: Block): void {
    const { length } = this.groundwork.code.steps;
    const { start, frame, state } = block;
    block.runs++;
    block.leaves = false;
    this.lastEdge = undefined;
    if (start < length) this.runSteps(block);
    else if (start === length) block.events = [{ kind: "end", step: start, block, state }];
    else
      for (const handler of this.runner.traps.handlersBehind(start))
        this.send(block, "jump", handler, frame, state);
    this.attach(block, undefined);
    for (let edge = block.edge; edge; edge = edge.next) this.arrive(edge);
  }

  private runSteps(block: Block): void {
    const { runner, reached } = this;
    runner.run(block);
    for (let step = block.start; step <= block.last; step++) reached[step] ||= this.inDeadCode ? DEAD : ALIVE;
    if (this.groundwork.control.exits.has(block.last)) this.leave(block);
    else this.send(block, "jump", block.last + 1, block.frame, runner.after);
    if (!runner.traps.matter) return;
    for (const { handler, state } of runner.traps.drain())
      if (!block.dead) this.send(block, "trap", handler, this.root, state);
  }

  private leave(block: Block): void {
    const { control, variables } = this.groundwork;
    const { exits } = control;
    const { before, after, succeeded } = this.runner;
    const { frame, last: step } = block;
    const calls = exits.has(step, CALLS);
    if (exits.has(step, ERRORS) && !succeeded) {
      // An error deep in a subroutine may come after any change.
      const failed = calls ? undefined : variables.maps.common(before, after);
      for (let at = exits.start(step, ERRORS); at < exits.end(step, ERRORS); at++)
        this.send(block, "error", exits.to[at] as number, frame, failed);
    }
    if (!calls) return this.goOn(block, before, after);

    block.leaves = true;
    let resumed = after;
    for (let at = exits.start(step, CALLS); at < exits.end(step, CALLS); at++) {
      const call = exits.to[at] as number;
      this.send(block, "call", call, this.root, after);
      resumed = variables.afterSubroutine(resumed, call);
    }
    this.send(block, "resume", step + 1, frame, resumed);
  }

  private goOn(block: Block, before: State, after: State): void {
    const { code, control, variables, stepper } = this.groundwork;
    const { frame, last: step } = block;
    const { kind, statement, line } = code.stepAt(step);
    let state = after;
    if (kind === "for" || kind === "for-each" || kind === "next") {
      const loop = control.loops.paired.get(step);
      // NEXT changes the loop's variable even when it does not name it.
      if (loop) state = variables.after(state, loop.opener);
      const way = loop && this.unroller.advance(block, loop, before, state);
      if (way === "again") return;
      if (way) return this.send(block, "jump", way.step, way.frame, way.state);
    }
    const condition =
      frame.pass && kind === "if"
        ? toValue(stepper.evaluator(before).evaluate(statement.condition, line))
        : undefined;
    const { exits } = control;
    const first = exits.start(step, NEXT);
    for (let at = first; at < exits.end(step, NEXT); at++) {
      if (condition === undefined || isTrue(condition) === (at === first))
        this.send(block, "jump", exits.to[at] as number, frame, state);
    }
  }

  private send(from: Block, kind: Edge["kind"], step: number, frame: Frame, sent: State): void {
    let inner = frame;
    let state = sent;
    for (
      ;
      inner.pass && (step <= inner.pass.loop.opener || step > inner.pass.loop.end);
      inner = inner.pass.outer
    )
      state = this.groundwork.variables.after(state, inner.pass.loop.opener);
    if (step < 0 || (from.dead && this.reached[step] === ALIVE)) {
      from.returns ||= step === RETURNS;
      from.leaves ||= kind === "jump";
      return;
    }
    const to = this.blockAt(step, inner);
    // A block that is run again mostly has the same edges, in the same order.
    let edge = this.lastEdge ? this.lastEdge.next : from.edge;
    if (edge?.to === to && edge.kind === kind) edge.state = state;
    else this.attach(from, (edge = newEdge(to, kind, state, edge?.next)));
    this.lastEdge = edge;
  }

  private attach(from: Block, edge: Edge | undefined): void {
    if (this.lastEdge) this.lastEdge.next = edge;
    else from.edge = edge;
  }
}

function newEdge(to: Block, kind: Edge["kind"], state: State, next: Edge | undefined): Edge {
  const edge: Edge = { to, kind, state, next, nextIncoming: to.incoming };
  if (to.incomingCount++ <= FEW_EDGES) to.incoming = edge;
  return edge;
}
