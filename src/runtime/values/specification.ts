import { PxError } from "../../language/errors";

/** PxPlus's own limit on a format mask, a date format and a pattern. */
const LONGEST_SPECIFICATION = 8192;

export function checkSpecificationLength(length: number, what: string): void {
  if (length > LONGEST_SPECIFICATION) {
    throw new PxError(46, `${what} may have at most ${LONGEST_SPECIFICATION} characters`);
  }
}
