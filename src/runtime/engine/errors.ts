import type { ByteString } from "../../language/bytes";
import { Fault, PxError } from "../../language/errors";
import type { Span } from "../../language/span";
import type { Place } from "../status";
import { Instruction, type Run } from "./code";
import { enterErrorClause, hasErrorClause } from "./error-clauses";
import type { Level } from "./level";
import type { Runtime } from "./runtime";
import type { Entry } from "./stack";
import type { Unit } from "./unit";

/** A part of a statement. */
export interface Site {
  readonly unit: Unit;
  readonly index: number;
  readonly span?: Span;
}

/** ERROR_HANDLER. */
export interface ErrorHandler {
  readonly name: ByteString;
  /** The instruction that calls it, if the emulator can. */
  call(error: PxError, failed: Instruction): Instruction | undefined;
}

export interface EscapeHandler {
  readonly name: ByteString;
  /** The instruction that calls it, and then goes on with the one that was interrupted. */
  call(interrupted: Instruction): Instruction;
}

/** How things stood at an error that the program did not trap. */
export interface UntrappedError {
  readonly error: PxError;
  readonly unit: Unit;
  readonly line: number;
  readonly calledAs: ByteString;
  readonly lastAccessed: number;
  readonly lastOpened: number;
  readonly lastPath: ByteString;
  readonly lastKey: ByteString;
}

const declinedErrors = new WeakSet<PxError>();
const sites = new WeakMap<Fault, Site>();
const claims = new WeakMap<PxError, Run>();

/** Notes where a fault began, and the ERR= of the function that it is leaving. The innermost of each counts. */
export function blame(thrown: unknown, site: Site, trap?: Run): unknown {
  if (thrown instanceof Fault && !sites.has(thrown)) sites.set(thrown, site);
  if (trap && thrown instanceof PxError && !claims.has(thrown)) claims.set(thrown, trap);
  return thrown;
}

/** Whether a function's ERR= is going to take the error. */
export function isClaimed(error: PxError): boolean {
  return claims.has(error);
}

/** The ERROR_HANDLER has had its turn at this error. */
export function declined(error: PxError): PxError {
  declinedErrors.add(error);
  return error;
}

export function placeOfFault(fault: Fault, at: Instruction): Place {
  const site = sites.get(fault);
  return site ? site.unit.placeOf(site.index, site.span) : at.place;
}

/** The innermost TRY, or GOSUB or loop with ON ERR, that takes errors. */
function openAttempt(runtime: Runtime, from?: Entry): Entry | undefined {
  return runtime.stack.find(
    (entry) => (entry.kind === "try" ? !!entry.attempt?.handlers.length : hasErrorClause(entry)),
    from,
  );
}

/** Where an error at this statement goes. Undefined when nothing traps it. */
export function recover(runtime: Runtime, error: PxError, at: Instruction): Instruction | undefined {
  const { level, registers } = runtime;
  registers.err = error.number;
  registers.ers = at.lineNumber;
  registers.errorCause = error.message;
  if (level.program.parent) registers.calledErrorLine = at.lineNumber;
  blame(error, { unit: at.code.unit, index: at.index });
  level.journal.clear();

  const branch = claims.get(error) ?? at.trap?.(error);
  if (branch) registers.tookErrorBranch = true;
  const jump = branch ?? attemptHandler(runtime, error) ?? takeErrorTrap(runtime);
  claims.delete(error);
  if (!jump)
    return isTrappedOutside(runtime, level) ? runtime.leave({ error }) : lastResort(runtime, error, at);
  level.retry = at.code.at(at.index);
  // The jump may fail in turn, as `*RETURN` can, and that error is not the statement's to trap.
  return new Instruction(at.code, at.index, jump);
}

function lastResort(runtime: Runtime, error: PxError, at: Instruction): Instruction | undefined {
  const { level, channels, errorHandler } = runtime;
  if (declinedErrors.has(error)) return undefined;
  const { lastAccessed, lastOpened, lastPath } = channels;
  const lastKey = runtime.registers.lastKey.join("");
  const place = { unit: at.code.unit, line: at.lineNumber, calledAs: level.program.calledAs };
  runtime.registers.untrapped = { error, ...place, lastAccessed, lastOpened, lastPath, lastKey };
  const isAtPrompt = level.kind === "direct" && at.code.outer !== undefined;
  if (isAtPrompt || level.isInErrorHandler || !errorHandler) return undefined;
  // The User Guide gives handlers TCB(30) as the line of the last error, at any level.
  runtime.registers.calledErrorLine = at.lineNumber;
  return errorHandler.call(error, at);
}

function attemptHandler(runtime: Runtime, error: PxError): Run | undefined {
  const entry = openAttempt(runtime);
  if (!entry) return undefined;
  runtime.stack.popTo(entry);
  const attempt = entry.kind === "try" ? entry.attempt : undefined;
  const handler = attempt?.handlers.shift() ?? enterErrorClause(runtime.stack);
  if (attempt?.caught) attempt.pending = error;
  if (attempt) attempt.caught = true;
  return () => handler;
}

function takeErrorTrap({ level, errorTrapsEnabled }: Runtime): Run | undefined {
  if (!level.errorTrapArmed || !errorTrapsEnabled) return undefined;
  level.errorTrapArmed = false;
  return level.errorTrap;
}

/** An error that no caller would trap stops where it is, so that the user can look at that level's variables. */
function isTrappedOutside(runtime: Runtime, level: Level): boolean {
  const { parent, caller, kind, floor } = level;
  if (!parent || kind === "direct") return false;
  const trapped = caller?.catches || (parent.errorTrapArmed && runtime.errorTrapsEnabled);
  return trapped || openAttempt(runtime, floor.below) !== undefined || isTrappedOutside(runtime, parent);
}
