import type { Expression, FunctionCall } from "../../language/ast";
import { LINE_FEED, type ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import { typeOf } from "../../language/types";
import type { Compiler } from "../compile/compiler";
import { stringOf, valueOf } from "../compile/expressions";
import { compileIoList, recordPrefix, takesPrefix } from "../compile/io-lists";
import { checkOptions, optionValue } from "../compile/options";
import { lateLayouts } from "../compile/records";
import { isPlain } from "../compile/references";
import { compileTable } from "../compile/tables";
import { read } from "../engine/operand";
import { CompositeTemplate, templateOf, type Template } from "../engine/template";
import { ViewTemplate } from "../engine/view-template";
import { parseOneLine, textOfCompiled, toCompiled } from "../values/compiled-form";
import { separatorOf } from "../values/context";
import { describeField } from "../values/template-attributes";
import type { Value } from "../values/value";
import type { SystemFunction } from "./definition";

/* Functions of IOLISTs, templates and tables. */

function compileRecord(compiler: Compiler, call: FunctionCall): () => Value {
  const {
    args: [value],
    options,
  } = call;
  checkOptions(compiler, options, ["IOL", "REC", "SEP"]);
  const reference = value ? { ...call, value } : options.find(({ name }) => name === "IOL");
  if (!reference) throw new PxError(20, "REC() needs an IOLIST");
  const list = compileIoList(compiler, reference);
  const prefix = recordPrefix(compiler, options);
  const layoutOf = lateLayouts(compiler);
  const given = optionValue(options, "SEP");
  const separator = given && stringOf(compiler, given);
  return () =>
    layoutOf(read(list), prefix).join(
      (separator && read(separator).charAt(0)) || separatorOf(compiler.runtime.context),
    );
}

function compileTemplateOf(
  { variables }: Compiler,
  string: Expression | undefined,
): () => Template | undefined {
  const slot = string?.kind === "variable" && isPlain(string) ? variables.scalar(string.name) : undefined;
  return () => slot && templateOf(slot);
}

function listWithPrefix(compiled: ByteString, prefix: string): ByteString {
  const text = textOfCompiled(compiled);
  const list = parseOneLine(text)?.statements[0];
  const starts = (list?.kind === "iolist" ? list.items : []).flatMap((item) =>
    item.kind === "value" && takesPrefix(item.value) ? item.value.start : [],
  );
  return toCompiled([0, ...starts].map((start, index) => text.slice(start, starts[index])).join(prefix));
}

function compileListOf(compiler: Compiler, { args, options }: FunctionCall): () => Value {
  checkOptions(compiler, options, ["REC"]);
  const source = args[0] as Expression;
  const prefix = recordPrefix(compiler, options);
  const template = compileTemplateOf(compiler, source);
  const channel = typeOf(source) === "string" ? undefined : valueOf(compiler, source);
  return () => {
    const found = template();
    const text = channel
      ? compiler.runtime.channels.get(read(channel)).defaults?.ioList?.text
      : found instanceof CompositeTemplate && found.definition;
    if (!text)
      throw new PxError(81, channel ? "The channel has no IOLIST" : "IOL() needs a composite string");
    return listWithPrefix(text, prefix);
  };
}

function compileAttributes(
  compiler: Compiler,
  { args: [string, ...rest], options }: FunctionCall,
): () => Value {
  checkOptions(compiler, options, []);
  const template = compileTemplateOf(compiler, string);
  const operands = rest.map((arg) => stringOf(compiler, arg));
  return () => {
    const found = template();
    if (!(found instanceof ViewTemplate))
      throw new PxError(26, "XFA() needs a string with a template that is no IOLIST");
    const [name, attribute] = operands.map(read);
    if (name === undefined) return found.definition;
    if (name.trim() === "") return found.layout.map((field) => field.name + LINE_FEED).join("");
    const field = found.layout.find((one) => one.name === name.toUpperCase());
    if (!field) throw new PxError(47, `The template has no field ${quoted(name)}`);
    return describeField(found.layout, field, attribute);
  };
}

function compileTranslation(compiler: Compiler, { args: [text], options }: FunctionCall): () => Value {
  checkOptions(compiler, options, ["TBL"]);
  const translate = compileTable(compiler, options) as (bytes: ByteString) => ByteString;
  const operand = stringOf(compiler, text as Expression);
  return () => {
    const bytes = read(operand);
    compiler.runtime.budget.process(bytes.length);
    return translate(bytes);
  };
}

export function recordFunctions(): SystemFunction[] {
  return [
    {
      name: "IOL",
      note: "Of a composite string, or the list that a channel was opened with.",
      compile: compileListOf,
    },
    { name: "REC", note: "No `FILE`.", arity: [0, 1], compile: compileRecord },
    {
      name: "TBL",
      arity: [1, 1],
      accepts: ({ options }) => options.some(({ name }) => name === "TBL"),
      compile: compileTranslation,
    },
    { name: "XFA", compile: compileAttributes },
  ];
}
