import { toLiteral, type ByteString } from "../language/bytes";
import { PxError, UnsupportedError } from "../language/errors";

/* What KEYED says about a file's keys, and the same as text: `6,["name":2:1:30:"C"]+[KEY:1:6]`. */

export interface SegmentDefinition {
  /** From 1. Field 0 is the whole record. */
  readonly field: number | "KEY";
  /** From 1. */
  readonly offset: number;
  readonly length: number;
  readonly attributes: ByteString;
}

export interface KeyDefinition {
  readonly name?: ByteString;
  readonly segments: readonly SegmentDefinition[];
}

/** An external key, if `externalLength` is not 0, is the primary one. */
export interface KeyDefinitions {
  readonly externalLength: number;
  readonly internal: readonly KeyDefinition[];
}

export const NO_KEYS: KeyDefinitions = { externalLength: 0, internal: [] };

/** The manual's limits: for a keyed file in the enhanced format, and the wider ones of `*MEMORY*`. */
export const KEY_LIMITS = {
  disk: { keys: 255, segments: 255, segment: 127, key: 240 },
  memory: { keys: 255, segments: 255, segment: 8192, key: 8192 },
} as const;

export interface Attributes {
  readonly flags: ReadonlySet<string>;
  /** The decimals that a numeric segment keeps. */
  readonly scale: number;
  /** What "K" and "N" take for null. */
  readonly nullByte: ByteString;
}

const ATTRIBUTE = /B(?:\.(\d\d?))?|[KN](?::\$?([\dA-F]{2})\$?)?|[^ ]/g;
const MOST_ATTRIBUTES = 40;
const LAST_POSITION = 3839;

function invalid(cause: string): PxError {
  return new PxError(80, cause);
}

export function parseAttributes(text: ByteString): Attributes {
  if (text.length > MOST_ATTRIBUTES) throw invalid("A key segment's attributes are too long");
  const flags = new Set<string>();
  let scale = 0;
  let nullByte = "\0";
  for (const [[flag = ""], decimals, hex] of text.toUpperCase().matchAll(ATTRIBUTE)) {
    if ("#+I".includes(flag)) throw new UnsupportedError("keys that number their records automatically");
    if (!"-ABCDKLNSTUZ".includes(flag)) throw invalid(`${toLiteral(flag)} is no attribute of a key`);
    flags.add(flag);
    if (decimals) scale = Number(decimals);
    if (hex) nullByte = String.fromCharCode(parseInt(hex, 16));
  }
  return { flags, scale, nullByte };
}

/** Throws Error #80 unless a file can have these keys. */
export function checkKeys({ externalLength, internal }: KeyDefinitions, place: "disk" | "memory"): void {
  const most = KEY_LIMITS[place];
  const segments = internal.flatMap((key) => key.segments);
  if (externalLength === 0 && internal.length === 0) throw invalid("A keyed file needs a key");
  if (externalLength > most.segment) throw invalid(`An external key has at most ${most.segment} bytes`);
  if (internal.length > most.keys || segments.length > most.segments)
    throw invalid(`A file has at most ${most.keys} keys, with ${most.segments} segments in all`);
  for (const { field, offset, length } of segments) {
    if (field === "KEY" && externalLength === 0) throw invalid("A segment names KEY, but no key is external");
    if (length < 1 || length > most.segment) throw invalid(`A key segment has 1 to ${most.segment} bytes`);
    if (offset < 1 || offset > LAST_POSITION) throw invalid(`A segment's offset is 1 to ${LAST_POSITION}`);
  }
  if (internal.some((key) => key.segments.reduce((sum, { length }) => sum + length, 0) > most.key))
    throw invalid(`A key has at most ${most.key} bytes`);
  const primary = externalLength === 0 ? (internal[0]?.segments ?? []) : [];
  if (primary.some(({ attributes }) => /[KN]/i.test(attributes)))
    throw invalid("The primary key cannot leave out null values");
}

const SEGMENT = /\[(?:"([^"]{1,127})":)? *(\d{1,3}|KEY) *: *(\d{1,4}) *: *(\d{1,4}) *(?::"([^"]*)")?\]/iy;
const EXTERNAL = /^ *(\d{1,4}) *(?:,|$)/;
const LONGEST_TEXT = 32_000;

export function parseKeys(text: ByteString): KeyDefinitions {
  if (text.length > LONGEST_TEXT) throw invalid("The key definition is too long");
  const external = EXTERNAL.exec(text);
  const rest = text.slice(external?.[0].length).trim();
  const internal: { name?: ByteString; segments: SegmentDefinition[] }[] = [];
  for (let at = 0, joiner = ","; at < rest.length;) {
    SEGMENT.lastIndex = at;
    const found = joiner === "" ? null : SEGMENT.exec(rest);
    if (!found) throw invalid(`Expected [field:offset:length] at ${toLiteral(rest.slice(at, at + 30))}`);
    const [, name, field = "", offset, length, attributes = ""] = found;
    if (joiner === ",") internal.push({ name, segments: [] });
    internal.at(-1)?.segments.push({
      field: /\d/.test(field) ? Number(field) : "KEY",
      offset: Number(offset),
      length: Number(length),
      attributes,
    });
    const [gap = ""] = /^ *[,+] */.exec(rest.slice(SEGMENT.lastIndex)) ?? [];
    joiner = gap.trim();
    at = SEGMENT.lastIndex + gap.length;
  }
  return { externalLength: Number(external?.[1] ?? 0), internal };
}

export function formatKey({ name, segments }: KeyDefinition): ByteString {
  return segments
    .map(({ field, offset, length, attributes }, index) => {
      const first = name !== undefined && index === 0 ? `"${name}":` : "";
      return `[${first}${field}:${offset}:${length}${attributes && `:"${attributes}"`}]`;
    })
    .join("+");
}

export function formatKeys({ externalLength, internal }: KeyDefinitions): ByteString {
  return [...(externalLength > 0 ? [externalLength] : []), ...internal.map(formatKey)].join(",");
}
