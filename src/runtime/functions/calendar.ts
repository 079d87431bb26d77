import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { Context } from "../values/context";
import { checkSpecificationLength } from "../values/specification";

/* A "day" here counts from 1 January 1970, and a Date holds a wall-clock reading in its UTC fields. */

export const HOUR_MILLISECONDS = 3_600_000;
export const DAY_MILLISECONDS = 86_400_000;
/** The astronomers' number for 1 January 1970, used when the 'BY' parameter is 0. */
const JULIAN_DAY_OF_1970 = 2_440_588;

export const dayOfDate = (date: Date): number => Math.floor(date.getTime() / DAY_MILLISECONDS);
export const timeOfDay = (date: Date): number => date.getTime() - dayOfDate(date) * DAY_MILLISECONDS;

export function wallClock(context: Context): Date {
  const now = context.now();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
}

export function dayOf(year: number, month: number, dayOfMonth: number): number {
  // Date.UTC would move the years below 100.
  return new Date(0).setUTCFullYear(year, month - 1, dayOfMonth) / DAY_MILLISECONDS;
}

/** The Julian date of 1 January 1970. */
export function julianOffset({ parameters: { BY, JO } }: Context): number {
  return (BY === 0 ? JULIAN_DAY_OF_1970 : -dayOf(BY, 1, 1)) + JO;
}

export function checkedDay(year: number, month: number, dayOfMonth: number): number {
  const day = dayOf(year, month, dayOfMonth);
  const date = new Date(day * DAY_MILLISECONDS);
  if (year < 1 || year > 9999 || date.getUTCMonth() !== month - 1 || date.getUTCDate() !== dayOfMonth) {
    throw new PxError(41, `There is no day ${dayOfMonth} in month ${month} of the year ${year}`);
  }
  return day;
}

export function fullYear(year: number, context: Context): number {
  if (year < 0 || year >= 100) return year;
  return (context.parameters["+Y"] || Math.floor(wallClock(context).getUTCFullYear() / 100)) * 100 + year;
}

/** Two characters that still sort after 1999: the first is the decade from 1900 in base 36, so 2000 is A0. */
export function packedYear(year: number): ByteString {
  if (year < 1900 || year >= 2260) throw new PxError(41, `The year ${year} has no two-character form`);
  return (
    Math.floor((year - 1900) / 10)
      .toString(36)
      .toUpperCase() + String(year % 10)
  );
}

export function twoDigits(n: number): ByteString {
  return String(n % 100).padStart(2, "0");
}

const DAY_FIELD = /YYYY|YY|AA|MM|DD/g;

export function dayField(field: string, date: Date): ByteString {
  if (field === "DD") return twoDigits(date.getUTCDate());
  if (field === "MM") return twoDigits(date.getUTCMonth() + 1);
  const year = date.getUTCFullYear();
  return field === "AA" ? packedYear(year) : field === "YY" ? twoDigits(year) : String(year).padStart(4, "0");
}

/** The DAY system variable. */
export function formatToday(context: Context): ByteString {
  const today = wallClock(context);
  return context.dayFormat.replace(DAY_FIELD, (field) => dayField(field, today));
}

/** Reads a date laid out as a DAY_FORMAT says. */
export function parseDay(text: ByteString, format: ByteString, context: Context): number {
  checkSpecificationLength(format.length, "A date format");
  let year: number | undefined;
  let month: number | undefined;
  let dayOfMonth: number | undefined;
  let valid = text.length === format.length;
  for (const { 0: field, index } of format.matchAll(DAY_FIELD)) {
    const part = text.slice(index, index + field.length);
    valid &&= (field === "AA" ? /^[0-9A-Z]\d$/ : /^\d+$/).test(part);
    if (field === "DD") dayOfMonth = Number(part);
    else if (field === "MM") month = Number(part);
    else if (field === "AA") year = 1900 + parseInt(part.charAt(0), 36) * 10 + Number(part.charAt(1));
    else year = field === "YY" ? fullYear(Number(part), context) : Number(part);
  }
  if (!valid || year === undefined || month === undefined || dayOfMonth === undefined) {
    throw new PxError(41, `${quoted(text)} is not a date in the form ${quoted(format)}`);
  }
  return checkedDay(year, month, dayOfMonth);
}
