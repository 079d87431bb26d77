import { abridged } from "../language/wording";
import { openCalls, type OpenCall } from "../runtime/call-stack";
import { definitionAt } from "../runtime/compile/user-functions";
import type { Instruction } from "../runtime/engine/code";
import type { Runtime } from "../runtime/engine/runtime";

const LONGEST_NAME = 60;

/** A program, a subroutine or a function that is running, and the statement that it is at. */
export interface Frame {
  readonly name: string;
  readonly at: Instruction;
}

/** Innermost first. What EXECUTE runs is in no file, so the EXECUTE stands for it. */
export function framesAt(innermost: Instruction): Frame[] {
  const frames: Frame[] = [];
  let at = innermost;
  for (const call of openCalls(at.code.runtime)) {
    if (!at.code.outer) frames.push({ name: abridged(nameOf(call, at), LONGEST_NAME), at });
    at = call.site;
  }
  return [...frames, { name: at.code.unit.source.name, at }];
}

function nameOf({ site, level }: OpenCall, at: Instruction): string {
  const definition = level?.invocation?.definition;
  if (definition) return definitionAt(definition).name;
  if (level) return `${level.kind.toUpperCase()} "${level.calledAs || at.code.unit.source.name}"`;
  const kind = site.code.unit.linked.steps[site.index]?.kind;
  // SETCTL and SETESC make a GOSUB out of whatever statement is running.
  return kind === "gosub" || kind === "on" ? site.place.text : "SETCTL or SETESC handler";
}

/** Grows with each call, and not with loops. Only its order means anything. */
export function callDepth({ stack }: Runtime): number {
  let entry = stack.top;
  while (entry.kind !== "gosub" && entry.kind !== "level" && entry.below) entry = entry.below;
  return entry.depth;
}
