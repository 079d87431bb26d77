import { LINE_FEED, type ByteString } from "../../language/bytes";
import type { Dimension } from "../../language/statements";
import type { Site } from "../engine/errors";
import { read } from "../engine/operand";
import { CompositeTemplate, type Template } from "../engine/template";
import { ViewTemplate } from "../engine/view-template";
import { isCompiled } from "../values/compiled-form";
import { separatorOf } from "../values/context";
import { parseTemplate } from "../values/template";
import type { Compiler } from "./compiler";
import { stringOf } from "./expressions";
import { compileIoList, ioListIn, prefixOf, withPrefix, type IoList } from "./io-lists";
import { compileItems } from "./items";
import { compileLayout } from "./records";

function composite(compiler: Compiler, name: string, { items, text, site }: IoList): Template {
  const { context } = compiler.runtime;
  const prefix = prefixOf(name);
  return compiler.aside((aside) =>
    aside.borrow(site, () => {
      const layout = compileLayout(aside, items, prefix);
      const fields = compileItems(aside, items, (item) => withPrefix(item, prefix)).flatMap((item) => {
        const value = item.kind === "value" ? item.value : undefined;
        if (value?.kind !== "variable" && value?.kind !== "whole-array") return [];
        return { name: value.name, isArray: value.kind === "whole-array" || value.subscripts !== undefined };
      });
      return new CompositeTemplate(
        text,
        fields,
        () => layout.join(separatorOf(context)),
        (record) => layout.split(record as ByteString, separatorOf(context)),
      );
    }),
  );
}

/** `DIM R$:…`. A composite string leaves its fields as they are; the other two styles empty theirs. */
export function compileTemplate(
  compiler: Compiler,
  name: string,
  template: NonNullable<Dimension["template"]>,
): () => void {
  const { variables, runtime } = compiler;
  const { context, budget } = runtime;
  const slot = variables.scalar(name);
  if (template.kind === "iolist") {
    const list = compileIoList(compiler, template);
    return () => variables.define(slot, composite(compiler, name, read(list)));
  }
  const { structured } = template;
  const operand = stringOf(compiler, template.value);
  const site = compiler.site(template);
  return () => {
    const text = read(operand);
    budget.fuel -= text.length;
    if (!structured && isCompiled(text))
      return variables.define(slot, composite(compiler, name, ioListIn(text, site)));
    const terminator = context.parameters.TX ? LINE_FEED : separatorOf(context);
    const view = new ViewTemplate(
      variables,
      context,
      name,
      text,
      parseTemplate(text, { terminator, structured }),
      structured,
    );
    variables.define(slot, view);
    view.reset();
  };
}

/** The same fields under another name, as ENTER gives them to its variable. */
export function copyTemplate(compiler: Compiler, template: Template, name: string, site: Site): Template {
  const { definition } = template;
  if (!(template instanceof ViewTemplate)) return composite(compiler, name, ioListIn(definition, site));
  const { variables, runtime } = compiler;
  return new ViewTemplate(variables, runtime.context, name, definition, template.layout, template.structured);
}
