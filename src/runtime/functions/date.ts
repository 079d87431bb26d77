import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { Context } from "../values/context";
import { checkSpecificationLength } from "../values/specification";
import { toFloat, toInteger } from "../values/value";
import { integerAt, numAt, stringAt, type Arguments, type Definition, type Extras } from "./built-in";
import {
  checkedDay,
  DAY_MILLISECONDS,
  dayField,
  dayOf,
  dayOfDate,
  fullYear,
  HOUR_MILLISECONDS,
  julianOffset,
  packedYear,
  parseDay,
  timeOfDay,
  twoDigits,
  wallClock,
} from "./calendar";

const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

const weekday = (date: Date): number => date.getUTCDay() || 7;

/** By the letter after `%`. */
const PARTS: Readonly<Record<string, (date: Date) => number | ByteString>> = {
  h: (date) => date.getUTCHours() % 12 || 12,
  m: (date) => date.getUTCMinutes(),
  p: (date) => (date.getUTCHours() < 12 ? "am" : "pm"),
  s: (date) => date.getUTCSeconds(),
  k: (date) => date.getUTCMilliseconds(),
  A: (date) => packedYear(date.getUTCFullYear()),
  D: (date) => date.getUTCDate(),
  H: (date) => date.getUTCHours(),
  J: (date) => dayOfDate(date) - dayOf(date.getUTCFullYear(), 1, 0),
  M: (date) => date.getUTCMonth() + 1,
  P: (date) => (date.getUTCHours() < 12 ? "AM" : "PM"),
  S: (date) => Math.floor(timeOfDay(date) / 1000),
  W: weekday,
  Y: (date) => date.getUTCFullYear(),
};

const CODE = new RegExp(`%%|%([${Object.keys(PARTS).join("")}])([lszp]?)|YYYY|YY|MM|DD`, "g");

function nameOf(letter: string, date: Date): ByteString | undefined {
  if (letter === "M") return MONTHS[date.getUTCMonth()];
  return letter === "D" || letter === "W" ? WEEKDAYS[weekday(date) - 1] : undefined;
}

function formatPart(letter: string, style: string, date: Date): ByteString {
  const part = PARTS[letter]?.(date) ?? "";
  if (typeof part === "string") return part;
  if (style === "z") return letter === "k" ? String(part).padStart(3, "0") : twoDigits(part);
  if (style === "p") return String.fromCharCode(part & 0xff);
  const name = style === "" ? undefined : nameOf(letter, date);
  return (style === "s" ? name?.slice(0, 3) : name) ?? String(part);
}

function formatDate(format: ByteString, date: Date): ByteString {
  checkSpecificationLength(format.length, "A date format");
  return format.replace(CODE, (code, letter: string | undefined, style: string) => {
    if (letter !== undefined) return formatPart(letter, style, date);
    return code === "%%" ? "%" : dayField(code, date);
  });
}

const TIME_CODE = /%[hmpskHPS]/;

function moment(args: Arguments, format: ByteString, withFraction: boolean, context: Context): number {
  if (withFraction) return Math.round((toFloat(numAt(args, 0)) - julianOffset(context)) * DAY_MILLISECONDS);
  const [given] = args;
  const julian = typeof given === "string" ? undefined : integerAt(args, 0, "A Julian date");
  // One reading of the clock serves for both day and time, and none is made for a result that needs neither.
  const now = julian === 0 || (args.length < 2 && TIME_CODE.test(format)) ? wallClock(context) : new Date(0);
  const day =
    julian === undefined
      ? parseDay(stringAt(args, 0), context.dayFormat, context)
      : julian === 0
        ? dayOfDate(now)
        : julian - julianOffset(context);
  return day * DAY_MILLISECONDS + (args.length < 2 ? timeOfDay(now) : hoursToTime(toFloat(numAt(args, 1))));
}

function hoursToTime(hours: number): number {
  if (hours < 0 || hours > 24) throw new PxError(41, `DTE's time must be from 0 to 24 hours, not ${hours}`);
  return Math.min(Math.round(hours * HOUR_MILLISECONDS), DAY_MILLISECONDS - 1);
}

function julianToText(args: Arguments, context: Context, extras?: Extras): ByteString {
  if (args[0] === -1 && context.parameters.BY === 0) return "";
  const format = extras?.mask || "%Mz/%Dz/%Yz";
  const date = new Date(moment(args, format, extras?.marker !== undefined, context));
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) throw new PxError(41, "DTE's date must fall in the years 1 to 9999");
  return formatDate(format, date);
}

function toJulian(args: Arguments, context: Context): number {
  if (args.length < 3) {
    return (
      parseDay(stringAt(args, 0), stringAt(args, 1) || context.dayFormat, context) + julianOffset(context)
    );
  }
  const year = toInteger(args[0] ?? 0, 0, 9999, "JUL's year");
  const month = toInteger(args[1] ?? 0, 0, 12, "JUL's month");
  const day = toInteger(args[2] ?? 0, 0, 31, "JUL's day");
  // A zero stands for today's.
  const today = year && month && day ? new Date(0) : wallClock(context);
  const fields = [
    fullYear(year || today.getUTCFullYear(), context),
    month || today.getUTCMonth() + 1,
    day || today.getUTCDate(),
  ] as const;
  return checkedDay(...fields) + julianOffset(context);
}

export const DATE_FUNCTIONS: readonly Definition[] = [
  { name: "DTE", takes: ["mask", "*"], run: julianToText },
  { name: "JUL", run: toJulian },
];
