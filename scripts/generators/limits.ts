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

The emulator works in slices of 12 ms, and Ctrl+C takes effect between them. PRINT and READ DATA spread a long string or an array over many slices. A function is never divided: a slice ends after the statement with a heavy call, or between calls if the statement has more than eight.

On a string of the greatest length, most functions take 0.25 s or less, as timed with Node 20 on a shared 2-core x86-64 machine. These can take longer:

| Operation at the limit | Time | Why |
| --- | --- | --- |
| CMP | 0.2 to 4 s | The library compresses in one call. In pieces it would give other bytes. |
| SRT of a million elements or more | 0.3 to 2 s | Each pass of the sort reads from all over the string. |
| MSK, LIKE | up to 1 s | The matcher cannot pause. |
| CVS with several conversions | up to 0.25 s for each | Each is a pass over the string. |
| POS with a pattern that nearly matches everywhere | up to 0.7 s | It makes several comparisons at each place. |
| HSH, UCP | 0.2 to 0.6 s | The libraries are plain JavaScript, so that they also run on the web. |
| NUM of millions of digits; SUB or TRANSLATE with millions of replacements | up to 0.4 s | Each digit or replacement is handled by itself. |
| EXECUTE of a million lines | 3 s | A text is parsed whole before it runs, as is a program for CALL or RUN. |
`;
  return { "docs/limits.md": page };
}
