import type { ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import type { KeyDefinition } from "./key-definition";
import { Segment } from "./segment";

/** What a record's keys are made from. */
export interface KeySource {
  /** Empty if the file has no external key. */
  readonly externalKey: ByteString;
  readonly data: ByteString;
}

/** What follows KEY=: one string, or the parts of `A$:B$`. */
export type GivenKey = readonly ByteString[];

/** A key has a value, which programs see, and a sort key: bytes whose plain order is that of the records. */
export interface Key {
  readonly name: ByteString | undefined;
  readonly unique: boolean;
  /** The length of its longest value. */
  readonly width: number;
  valueOf(record: KeySource): ByteString;
  /** Undefined when null suppression leaves the record out. */
  sortKeyOf(record: KeySource): ByteString | undefined;
  /** The value that KEY= stands for. */
  join(given: GivenKey): ByteString;
  /** The sort key of a record that has this value. */
  sortKeyFor(value: ByteString): ByteString;
  /** Where the records that start with this value begin. */
  lowestFor(value: ByteString): ByteString;
}

/** A key that WRITE gives with KEY=, and that is no part of the record. */
export class ExternalKey implements Key {
  readonly name = undefined;
  readonly unique = true;

  constructor(readonly width: number) {}

  valueOf({ externalKey }: KeySource): ByteString {
    return externalKey;
  }

  sortKeyOf({ externalKey }: KeySource): ByteString {
    return externalKey;
  }

  join(given: GivenKey): ByteString {
    if (given.length > 1) throw new PxError(80, "KEY= has several segments, and an external key has one");
    return given[0] ?? "";
  }

  sortKeyFor(value: ByteString): ByteString {
    return value;
  }

  lowestFor(value: ByteString): ByteString {
    return value;
  }
}

/** The field with this number, from 1. */
function fieldOf(data: ByteString, number: number, separator: ByteString): ByteString {
  let start = 0;
  for (let skipped = 1; skipped < number; skipped++) {
    start = data.indexOf(separator, start) + 1;
    if (start === 0) return "";
  }
  const end = data.indexOf(separator, start);
  return data.slice(start, end < 0 ? undefined : end);
}

/** A key made of parts of the record. */
export class InternalKey implements Key {
  readonly name: ByteString | undefined;
  readonly unique: boolean;
  readonly width: number;
  private readonly segments: readonly Segment[];

  constructor(
    definition: KeyDefinition,
    private readonly separator: ByteString,
    isPrimary: boolean,
  ) {
    this.name = definition.name;
    this.segments = definition.segments.map((segment) => new Segment(segment));
    this.unique = isPrimary || this.segments.some((segment) => segment.has("U"));
    this.width = this.segments.reduce((sum, { width }) => sum + width, 0);
  }

  valueOf(record: KeySource): ByteString {
    return this.padded(this.partsOf(record));
  }

  sortKeyOf(record: KeySource): ByteString | undefined {
    const parts = this.partsOf(record);
    return this.suppresses(parts) ? undefined : this.orderOf(parts);
  }

  join(given: GivenKey): ByteString {
    const { segments } = this;
    if (given.length > segments.length)
      throw new PxError(80, `KEY= has ${given.length} segments, and the key has ${segments.length}`);
    const last = given.length - 1;
    return this.padded(given.map((part, at) => (at < last ? part.slice(0, segments[at]?.width) : part)));
  }

  sortKeyFor(value: ByteString): ByteString {
    return this.orderOf(this.split(value));
  }

  lowestFor(value: ByteString): ByteString {
    const parts = this.split(value);
    let start = 0;
    const orders = this.segments.map((segment, at) => {
      const isGiven = start < value.length;
      start += segment.width;
      return isGiven ? segment.lowestOrder(parts[at] ?? "") : "";
    });
    return orders.join("");
  }

  private partsOf({ externalKey, data }: KeySource): ByteString[] {
    return this.segments.map((segment) => {
      const { field } = segment.definition;
      const source =
        field === "KEY" ? externalKey : field === 0 ? data : fieldOf(data, field, this.separator);
      return segment.normalise(segment.cut(source));
    });
  }

  private split(value: ByteString): ByteString[] {
    let start = 0;
    return this.segments.map((segment) => segment.normalise(value.slice(start, (start += segment.width))));
  }

  private padded(parts: readonly ByteString[]): ByteString {
    const last = parts.length - 1;
    return parts
      .map((part, at) => (at < last ? part.padEnd(this.segments[at]?.width ?? 0, "\0") : part))
      .join("");
  }

  private orderOf(parts: readonly ByteString[]): ByteString {
    return this.segments.map((segment, at) => segment.order(parts[at] ?? "")).join("");
  }

  private suppresses(parts: readonly ByteString[]): boolean {
    return this.segments.some(
      (segment, at) =>
        (segment.has("N") && segment.isNull(parts[at] ?? "")) ||
        (segment.has("K") && parts.every((part) => segment.isNull(part))),
    );
  }
}
