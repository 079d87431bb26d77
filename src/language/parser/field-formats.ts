import type { Expression, Option } from "../ast";
import type { FieldRule } from "../statements";
import { atOption, parseOption } from "./calls";
import { parseExpression } from "./expressions";
import type { Scanner } from "./scanner";
import { skimBrackets } from "./skim";
import { expect, NONE, unexpected } from "./tokens";

function parseRule(scanner: Scanner): FieldRule {
  const { start, token: name } = scanner;
  if (!scanner.has("word")) unexpected(scanner, "a format such as CHR(10)");
  scanner.next();
  expect(scanner, "(");
  const args: Expression[] = [];
  const options: Option[] = [];
  do {
    if (atOption(scanner)) options.push(parseOption(scanner));
    else args.push(parseExpression(scanner));
  } while (scanner.accept(","));
  expect(scanner, ")");
  return { start, end: scanner.lastEnd, name, args, options };
}

/** `[CHR(10):MIN(1)]`, from its bracket. What we cannot read becomes one rule with no name. */
export function parseFieldFormat(scanner: Scanner): readonly FieldRule[] {
  const { start } = scanner;
  const parsed = scanner.attempt(() => {
    scanner.next();
    const rules = [parseRule(scanner)];
    while (scanner.accept(":")) rules.push(parseRule(scanner));
    expect(scanner, "]");
    return rules;
  });
  if (parsed) return parsed;
  scanner.seek(start);
  const whole = skimBrackets(scanner, start, "this field format");
  return [{ start, end: whole.end, name: "", args: [whole], options: NONE }];
}
