/** Offsets into a text or a stream; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** True for an offset at either edge too, as a cursor is. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function shift(span: Span, by: number): Span {
  return { start: span.start + by, end: span.end + by };
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
