import { limitAmount, LIMITS, type LimitName } from "../../src/language/limits";

export default function limits(): Record<string, string> {
  const rows = (Object.keys(LIMITS) as LimitName[]).map(
    (name) => `| ${LIMITS[name].what} | ${limitAmount(name)} |`,
  );
  const page = `<!-- Generated from src/language/limits.ts by \`npm run generate\`. -->

# Limits

Each limit is well above real use, and keeps a mistake from freezing VS Code or exhausting its memory.

| What | Limit |
| --- | --- |
${rows.join("\n")}

Going past one gives a refusal that names it, with these exceptions:

- A loop with more passes is not followed, so its values are unknown to the decoder.
- A capture with more loads shows the first ones, and says how many it holds.
- A full INPUT field rejects further characters.

\`pxm\` also refuses a file larger than a ninetieth of Node's heap, and says how to raise that.

A run that passes a limit on memory, nesting or pages stops, and \`ERR=\` cannot trap that. A scripted \`pxm run\` also has a [time limit](command-line.md#pxm-run); elsewhere a program may run for ever, and Ctrl+C stops it.

## Slow operations

The emulator works in slices of 12 ms, and Ctrl+C takes effect between them. PRINT spreads a long string or an array over many slices. A function or a record is never divided: a slice ends after the statement with a heavy call, or between calls if the statement has more than eight.

An operation at a limit may be slow, and Ctrl+C waits for it. These are processor times for a string of the greatest length, with Node 20 on a shared 2-core x86-64 machine:

| Operation at the limit | Time |
| --- | --- |
| A pass over every byte, such as NOT, XOR, HTA, ATH, NUM, CRC, HSH or UCP | 0.2 to 2 s |
| POS with a pattern that nearly matches everywhere; SUB or TRANSLATE with millions of replacements | up to 2 s |
| MSK, LIKE | up to 1 s |
| A record of four million fields | 2 s |
| STP, CMP, each conversion of CVS, and SRT of four million elements | up to 5 s |
| EXECUTE, CALL or RUN of a million lines, which are parsed before any runs | 3 s |
`;
  return { "docs/limits.md": page };
}
