import type { Span } from "../../../language/span";
import type { Line } from "../../../language/statements";
import type { ProblemCode } from "../../problem-codes";
import type { Fix } from "../../result";

/** The span is in the line, and the fix's edits are in the file. */
export type Report = (line: Line, code: ProblemCode, span: Span, message: string, fix?: Fix) => void;
