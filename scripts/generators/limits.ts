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
`;
  return { "docs/limits.md": page };
}
