import type { Expression, Mnemonic, Target, UserFunctionCall } from "../../../language/ast";
import { ESC } from "../../../language/bytes";
import { errorNamed } from "../../../language/errors";
import type { Linked } from "../../../language/link";
import { sourceOf } from "../../../language/literal";
import { mnemonicNamed } from "../../../language/mnemonics";
import type { Program } from "../../../language/program";
import { shift, type Span } from "../../../language/span";
import type { Line, Statement, StatementOf } from "../../../language/statements";
import { ownTargetsOf, targetsOfExpression } from "../../../language/walk";
import type { Fix } from "../../result";
import type { Report } from "./report";
import { Speller } from "./spelling";
import type { TypeCheck } from "./types";

interface Placed<Node> {
  readonly node: Node;
  readonly line: Line;
}

/** Finds labels, functions and mnemonics that nothing defines, and labels that are defined twice. */
export class NameCheck {
  private readonly functions = new Map<string, Placed<StatementOf<"def-function">>[]>();
  private readonly calls: Placed<UserFunctionCall>[] = [];
  /** Statements whose text may hold a DEF that the tree does not show. */
  private readonly unread: Placed<Statement>[] = [];
  private readonly ownMnemonics = new Set<string>();
  private readonly otherMnemonics: Placed<Mnemonic>[] = [];
  private readonly labelSpeller = new Speller(() => this.linked.labels.keys());

  constructor(
    private readonly linked: Linked,
    private readonly types: TypeCheck,
    private readonly report: Report,
  ) {}

  statement(node: Statement, line: Line): void {
    for (const target of ownTargetsOf(node)) this.target(target, line);
    if (node.kind === "def-function") {
      if (!this.functions.get(node.name)?.push({ node, line }))
        this.functions.set(node.name, [{ node, line }]);
    } else if (node.kind === "def-mnemonic" && node.name.kind === "string") {
      this.ownMnemonics.add((node.name.bytes ?? "").replace(ESC, "").toUpperCase());
    } else if (
      node.kind === "error" ||
      node.kind === "execute" ||
      (node.kind === "other" && node.name === "DEF")
    ) {
      this.unread.push({ node, line });
    }
  }

  expression(node: Expression, statement: Statement, line: Line): void {
    for (const target of targetsOfExpression(node)) this.target(target, line);
    if (node.kind === "user-function") this.calls.push({ node, line });
    // In a directive that we do not model, a name in apostrophes may be anything.
    else if (node.kind === "mnemonic" && statement.kind !== "other" && !mnemonicNamed(node.name))
      this.otherMnemonics.push({ node, line });
  }

  /** Reports what needs all the definitions to be known. A called program may define a mnemonic. */
  finish(program: Program, isDefinedElsewhere: (mnemonic: string) => boolean = () => false): void {
    this.checkLabels(program);
    this.checkCalls();
    for (const { node, line } of this.otherMnemonics) {
      if (this.ownMnemonics.has(node.name) || isDefinedElsewhere(node.name)) continue;
      const message = `'${node.name}' is not a standard mnemonic. It will raise ${errorNamed("Invalid mnemonic or position")} unless a driver or another program defines it.`;
      this.report(line, "unknown-mnemonic", node, message);
    }
  }

  private target(target: Target, line: Line): void {
    if (target.kind !== "label" || this.linked.stepOf(target) !== undefined) return;
    const near = this.linked.labels.get(this.labelSpeller.nearest(target.name) ?? "");
    const message = `This program has no label ${target.name}. Going there will raise ${errorNamed("Label not found")}.`;
    this.report(
      line,
      "undefined-label",
      target,
      message,
      near?.label && respelling(target, line, sourceOf(near, near.label)),
    );
  }

  private checkLabels({ lines }: Program): void {
    const labelled = lines.filter(({ label }) => label);
    if (labelled.length === this.linked.labelled.length) return;
    for (const line of labelled) {
      const first = this.linked.labels.get(line.label?.name ?? "");
      // A line that a later one of its number replaces is no part of the program.
      if (
        !line.label ||
        !first ||
        first === line ||
        (line.number && line.number.value === first.number?.value)
      )
        continue;
      const message = `Line ${first.physicalLine} already has the label ${line.label.name}. SAVE will report ${errorNamed("Duplicate label")}.`;
      this.report(line, "duplicate-label", line.label, message);
    }
  }

  private checkCalls(): void {
    const speller = new Speller(() => this.functions.keys());
    let unseen: ReadonlySet<string> | undefined;
    for (const { node, line } of this.calls) {
      const { name, start } = node;
      const [definition, another] = this.functions.get(name) ?? [];
      // Any program may define or redefine a global function.
      if (name.startsWith("FN%") || another) continue;
      if (definition) this.types.userCall(node, definition.node, line);
      else if (!(unseen ??= this.unseenDefinitions()).has(name)) {
        const span = { start, end: Math.min(node.end, start + name.length) };
        const [near] = this.functions.get(speller.nearest(name) ?? "") ?? [];
        const message = `This program has no DEF for ${name}. Calling it will raise ${errorNamed("Invalid call to a user function")}.`;
        this.report(
          line,
          "undefined-function",
          span,
          message,
          near && line.gaps.length === 0
            ? respelling(span, line, sourceOf(near.line, near.node.nameSpan).replace(/\s/g, ""))
            : undefined,
        );
      }
    }
  }

  private unseenDefinitions(): Set<string> {
    const source = this.unread.map(({ node, line }) => sourceOf(line, node)).join("\n");
    return new Set(
      Array.from(source.toUpperCase().matchAll(/\bDEF +FN *([\w.]+[$%]?)/g), ([, name]) => `FN${name}`),
    );
  }
}

function respelling(span: Span, line: Line, text: string): Fix {
  return { title: `Change to ${text}`, edits: [{ ...shift(span, line.offset), text }] };
}
