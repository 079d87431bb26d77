import assert from "node:assert/strict";
import fc from "fast-check";
import { applyEdits } from "../../../src/editing/edits";
import { format } from "../../../src/editing/format";
import { rename } from "../../../src/editing/rename";
import { addLineNumbers, numbersToLabels, renumber } from "../../../src/editing/renumber";
import { LIMITS } from "../../../src/language/limits";
import { fuzzing } from "../analysis/support";
import { parse } from "../language/support";
import { Rig } from "../runtime/rig";
import { open, rewritten } from "./support";

/* Each rewrite must leave what a program prints in the emulator, and how it stops, as they were. */

/** `@` is a line to go to, and `#` a number that tells the lines apart. A counter ends the loops of jumps. */
const STATEMENTS = [
  'print "#  goto 10 é";',
  "n++; print n ! gosub 20",
  "if n>1 then @",
  'if mod(c,2) then print "#" else goto @',
  "GoSub @; print #",
  "on n goto @,@,@",
  'x=num("#x",err=@)',
  "seterr @; x=1/0",
  "seterr 0",
  "return",
  "restore @; read data x,err=@; print x",
  "data #",
  "for i=1 to 2\n~print i,#\n~next i",
  "while c<#/40\n~c++\n~wend",
  'if n then {\n~print "a#"\n~} else {\n~print "b#"\n~}',
  "switch n\n~case 1\n~print #; break\n~default\n~n=1\n~end switch",
  'print "#",\\\n   n',
  'if n then print "a";\n print "b#"',
  'print "a\n&: #"; goto \n&:@',
  'x=num("",err=*next); print #',
];

const programs = fc
  .record({
    statements: fc.array(fc.constantFrom(...STATEMENTS), { minLength: 3, maxLength: 12 }),
    numbers: fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 40, maxLength: 40 }),
    width: fc.constantFrom(0, 4),
    lineBreak: fc.constantFrom("\n", "\r\n"),
  })
  .map(({ statements, numbers, width, lineBreak }) => {
    let drawn = 0;
    const draw = () => numbers[drawn++ % numbers.length]!;
    const written = (number: number) => String(number).padStart(width, "0");
    let number = 0;
    const lines = statements.flatMap((statement) => `c++; if c>25 then stop\n~${statement}`.split("\n~"));
    return lines
      .map((line) => {
        number += draw();
        const text = line
          .replaceAll("&", written(number))
          .replaceAll("#", String(number))
          .replaceAll("@", () => written(Math.ceil((draw() * draw() * lines.length) / 12)));
        return `${written(number)}${" ".repeat(1 + (draw() % 3))}${text}`;
      })
      .join("\n")
      .replaceAll("\n", lineBreak);
  });

/** A slice of no time is a fixed amount of work on any machine. These are enough for GOSUB to reach its limit. */
const MOST_SLICES = LIMITS.stackDepth.value + 100;

/** Undefined for a program that does not stop by itself. */
function behaviour(text: string) {
  const rig = new Rig(text);
  rig.machine.run();
  let status = rig.machine.step(0);
  for (let slices = 0; status.kind === "running" && slices < MOST_SLICES; slices++)
    status = rig.machine.step(0);
  return status.kind === "stopped" ? [rig.screen, status.reason, status.number] : undefined;
}

/** Its strings and remarks, without the marks that continue them. */
const quoted = (text: string) => text.replace(/\r?\n\d+:/g, "").match(/"[^"]*"|!.*/g);

function holds(title: string, rewrite: (text: string, choice: number) => Promise<string> | string) {
  it(title, async () => {
    let changed = 0;
    await fc.assert(
      fc.asyncProperty(programs, fc.integer({ min: 1, max: 12 }), async (text, choice) => {
        const before = behaviour(text);
        fc.pre(before !== undefined);
        assert.deepEqual(
          parse(text).lines.flatMap(({ problems }) => problems),
          [],
        );
        const after = await rewrite(text, choice);
        if (after !== text) changed++;
        assert.deepEqual(behaviour(after), before);
        assert.deepEqual(quoted(after), quoted(text));
        assert.equal(/(?<!\r)\n/.test(after), /(?<!\r)\n/.test(text));
      }),
      fuzzing(60),
    );
    assert.ok(changed > 30, `only ${changed} programs changed`);
  });
}

async function withLabels(text: string) {
  const { file, workspace } = open(text);
  return rewritten(file, await numbersToLabels(file, workspace));
}

describe("a program behaves the same", () => {
  holds("renumbered", async (text, choice) => {
    const { file, workspace } = open(text);
    return rewritten(file, await renumber(file, { start: 13 - choice, step: choice }, workspace));
  });

  holds("with labels for its numbers", withLabels);

  holds("with numbers added again", async (text, step) => {
    const { file, workspace } = open(await withLabels(text));
    return rewritten(file, await addLineNumbers(file, { step }, workspace));
  });

  holds("formatted, and formatting again changes nothing", async (text, choice) => {
    const source = choice % 2 ? text : await withLabels(text);
    const options = {
      indent: choice > 6 ? "\t" : "  ",
      letterCase: (["keep", "upper", "lower"] as const)[choice % 3]!,
    };
    const once = applyEdits(source, format(parse(source), options));
    assert.deepEqual(format(parse(once), options), []);
    return once;
  });

  holds("with a variable renamed", async (text) => {
    const { file, offset, workspace } = open(text.replace("c++", "§c++"));
    const result = await rename(file, offset, "passes", workspace);
    return rewritten(file, "refusal" in result ? result : { ...result, edits: result.edits[0]!.edits });
  });
});
