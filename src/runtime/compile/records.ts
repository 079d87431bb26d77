import type { Expression } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import type { Item, ValueItem } from "../../language/statements";
import { typeOf } from "../../language/types";
import { blame } from "../engine/errors";
import { read } from "../engine/operand";
import { fitted, isStringName } from "../engine/variables";
import { fieldNumber, fieldText, RecordCursor } from "../values/field-formats";
import { formatMasked } from "../values/mask";
import { concat } from "../values/strings";
import type { Value } from "../values/value";
import type { Compiler } from "./compiler";
import { stringOf, valueOf } from "./expressions";
import { compileFieldFormat, compileFieldWriter } from "./field-rules";
import { withPrefix, type IoList } from "./io-lists";
import { compileItems, type PlainItem } from "./items";
import { storeOf } from "./references";

/** A list of items, as the fields of a record. */
export interface Layout {
  join(separator: ByteString): ByteString;
  /** Variables for which the record has no field are emptied. */
  split(record: ByteString, separator: ByteString): void;
}

interface Field {
  write(separator: ByteString): ByteString;
  read(cursor: RecordCursor, separator: ByteString): void;
}

const SKIPPED: Field = {
  write: (separator) => separator,
  read: (cursor, separator) => void cursor.takeUntil(separator),
};

function compileEncoder(
  compiler: Compiler,
  item: ValueItem,
): (value: Value, separator: ByteString) => ByteString {
  const write = compileFieldWriter(compiler, item);
  const mask = item.mask && stringOf(compiler, item.mask);
  const { context } = compiler.runtime;
  return mask ? (value, separator) => write(formatMasked(value, read(mask), context), separator) : write;
}

function compileDecoder(
  compiler: Compiler,
  item: ValueItem,
): (cursor: RecordCursor, separator: ByteString) => Value {
  const { value } = item;
  const { context } = compiler.runtime;
  const format = compileFieldFormat(compiler, item);
  const wantsNumber = value.kind === "whole-array" ? !isStringName(value.name) : typeOf(value) === "number";
  const convert = wantsNumber && isReceiver(value) ? fieldNumber : fieldText;
  return (cursor, separator) =>
    convert(format ? read(format).read(cursor, context) : cursor.takeUntil(separator), context);
}

/** A list that serves both WRITE and READ may hold other values. READ passes over their fields. */
function isReceiver({ kind }: Expression): boolean {
  return kind === "variable" || kind === "whole-array" || kind === "array-operation" || kind === "opaque";
}

function compileStore(compiler: Compiler, { value: place }: ValueItem): (value: Value) => void {
  if (place.kind !== "variable" && place.kind !== "array-operation" && place.kind !== "opaque")
    return () => {};
  const store = storeOf(compiler, place);
  if (!compiler.thorough) return store;
  // After a pause the record is split again, but nothing is stored twice.
  let pending: Value;
  const storeOnce = compiler.once(() => store(pending));
  return (value) => {
    pending = value;
    storeOnce();
  };
}

/** A slice can end between two elements. The record is then split again, and the cursor skips to where it was. */
function compileElementLoop(
  compiler: Compiler,
): (count: number, cursor: RecordCursor, pass: (index: number) => void) => void {
  if (compiler.isAside) {
    return (count, _, pass) => {
      compiler.runtime.budget.fuel -= count;
      for (let index = 0; index < count; index++) pass(index);
    };
  }
  compiler.pausesInExpressions = true;
  const begin = compiler.once(() => ({ at: 0 }));
  const repeat = compiler.repeater();
  return (count, cursor, pass) => {
    const progress = begin();
    cursor.at = Math.max(cursor.at, progress.at);
    repeat(count, (index) => {
      pass(index);
      progress.at = cursor.at;
    });
  };
}

function compileField(compiler: Compiler, item: ValueItem): Field {
  const encode = compileEncoder(compiler, item);
  const decode = compileDecoder(compiler, item);
  if (item.value.kind !== "whole-array") {
    const operand = valueOf(compiler, item.value);
    const store = compileStore(compiler, item);
    return {
      write: (separator) => encode(read(operand), separator),
      read: (cursor, separator) => store(decode(cursor, separator)),
    };
  }
  const slot = compiler.variables.array(item.value.name);
  const { budget } = compiler.runtime;
  const forEachElement = compileElementLoop(compiler);
  return {
    write(separator) {
      const { values } = slot.dimensioned;
      budget.fuel -= values.length;
      return values.reduce<ByteString>((text, value) => concat(text, encode(value, separator)), "");
    },
    read: (cursor, separator) =>
      forEachElement(slot.dimensioned.values.length, cursor, (index) =>
        slot.dimensioned.set(index, fitted(slot.name, decode(cursor, separator))),
      ),
  };
}

/** `prefix` goes before the name of each variable, as REC= has it. */
export function compileLayout(compiler: Compiler, items: readonly Item[], prefix = ""): Layout {
  const { budget } = compiler.runtime;
  const fields = compileItems(compiler, items, (plain) => {
    const item = withPrefix(plain, prefix) as PlainItem;
    return { site: compiler.site(item), ...(item.kind === "skip" ? SKIPPED : compileField(compiler, item)) };
  });
  return {
    join(separator) {
      let record = "";
      for (const field of fields) {
        try {
          record = concat(record, field.write(separator));
        } catch (thrown) {
          throw blame(thrown, field.site);
        }
      }
      budget.process(record.length);
      return record;
    },
    split(record, separator) {
      const cursor = new RecordCursor(record);
      budget.process(record.length);
      for (const field of fields) {
        try {
          field.read(cursor, separator);
        } catch (thrown) {
          throw blame(thrown, field.site);
        }
      }
    },
  };
}

/** For lists that are known only as the statement runs. The last layout is kept. */
export function lateLayouts(
  compiler: Compiler,
): (list: Pick<IoList, "items" | "site">, prefix: string) => Layout {
  let last: { items: readonly Item[]; prefix: string; layout: Layout } | undefined;
  return ({ items, site }, prefix) => {
    if (last?.items !== items || last.prefix !== prefix) {
      const layout = compiler.aside((aside) => aside.borrow(site, () => compileLayout(aside, items, prefix)));
      last = { items, prefix, layout };
    }
    return last.layout;
  };
}
