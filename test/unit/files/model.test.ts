// Random statements on every kind of file, each held to a model that is a plain array, sorted anew at each step.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Desk } from "./desk";

const RUNS = Number(process.env.FUZZ_RUNS ?? 40);
const SEED = Number(process.env.FUZZ_SEED ?? 11);

const word = fc.string({ unit: fc.constantFrom("a", "b", "B"), minLength: 1, maxLength: 2 });
const VERBS = [
  "write",
  "write",
  "write",
  "insert",
  "update",
  "remove",
  "read",
  "next",
  "next",
  "find",
] as const;
const OTHERS = [
  "key",
  "kep",
  "ken",
  "kef",
  "kel",
  "rno",
  "at",
  "count",
  "select",
  "reopen",
  "purge",
] as const;
const step = fc.record({
  verb: fc.oneof(
    { arbitrary: fc.constantFrom(...VERBS), weight: 3 },
    { arbitrary: fc.constantFrom(...OTHERS), weight: 2 },
  ),
  a: word,
  b: word,
  c: word,
  n: fc.nat(7),
});
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

/** Gives a step's statements and what they must print, or nothing if the step is not for this kind of file. */
type Model = (step: Step) => readonly [statements: string, output: string | number] | undefined;

async function check(setUp: string, createModel: () => Model) {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 80 }), async (steps) => {
    const desk = new Desk();
    const model = createModel();
    assert.equal(await desk.direct(setUp), "");
    for (const one of steps) {
      const [statements, output] = model(one) ?? [];
      if (statements === undefined) continue;
      assert.equal(await desk.direct(statements), String(output), statements);
      outcomes.add(`${one.verb} ${String(output).startsWith("#")}`);
    }
    await desk.direct('close (1); erase "F",err=*next');
    assert.equal(desk.store.memoryUsed, 0);
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS });
  assert.ok(outcomes.size >= 9, `only these were tried: ${[...outcomes]}`);
}

type Row = Pick<Step, "a" | "b" | "c">;

interface ModelKey {
  /** The segments' values. */
  of(row: Row): string[];
  /** Which segments descend. */
  down?: boolean[];
  unique?: boolean;
}

interface Keyed {
  keys: ModelKey[];
  external?: boolean;
  keysOnly?: boolean;
  most?: number;
  inMemory?: boolean;
}

function compare(x: string[], y: string[], down: boolean[] = []) {
  const at = x.findIndex((value, index) => index < y.length && value !== y[index]);
  return at < 0 ? 0 : (x[at]! < y[at]! ? -1 : 1) * (down[at] ? -1 : 1);
}

function keyedModel({ keys, external, keysOnly, most = Infinity, inMemory }: Keyed): Model {
  let rows: Row[] = [];
  let number = 0;
  /** The last record that was used or sought, and whether the next record is after it. */
  let mark: { place: string[]; passed: boolean; row?: Row } | undefined;
  const placeOf = (row: Row) => [...keys[number]!.of(row), row.a];
  const order = (x: string[], y: string[]) => compare(x, y, keys[number]!.down);
  const sorted = () => rows.toSorted((x, y) => order(placeOf(x), placeOf(y)));
  const ahead = () =>
    sorted().filter((row) => !mark || order(placeOf(row), mark.place) >= (mark.passed ? 1 : 0));
  const text = (row: Row) => (keysOnly ? "/" : `${row.b}/${row.c}`);
  const receive = `${external ? "" : "*,"}b$,c$; print b$,"/",c$`;
  const literal = (values: string[]) => values.map((value) => `"${value}"`).join(":");
  const take = (row: Row | undefined, failure: string) => {
    if (row) mark = { place: placeOf(row), passed: true, row };
    return row ? text(row) : failure;
  };
  const moveTo = (row: Row) => {
    mark = { place: mark?.row?.a === row.a ? mark.place : placeOf(row), passed: true, row };
  };
  const switchTo = (other: number) => {
    if (other === number) return;
    number = other;
    mark = mark?.row && { ...mark, place: placeOf(mark.row) };
  };
  const keyOf = (name: string, row: Row | undefined) =>
    [`print sub(${name}(1),$00$,"")`, row ? keys[number]!.of(row).join("") : "#2"] as const;

  return (step) => {
    const { verb, a, n } = step;
    const old = rows.find((row) => row.a === a);
    switch (verb) {
      case "write":
      case "insert":
      case "update": {
        const fields = keysOnly ? "" : `${external ? "" : `"${a}",`}"${step.b}","${step.c}"`;
        const statement = `${verb} (1${external ? `,key="${a}"` : ""})${fields}`;
        if (verb === (old ? "insert" : "update")) return [statement, "#11"];
        if (!old && rows.length >= most) return [statement, "#2"];
        const others = rows.filter((row) => row !== old);
        if (keys.some((key) => key.unique && others.some((row) => compare(key.of(row), key.of(step)) === 0)))
          return [statement, "#11"];
        rows = [...others, step];
        moveTo(step);
        return [statement, ""];
      }
      case "remove":
        rows = rows.filter((row) => row !== old);
        if (old) moveTo(old);
        else if (number === 0) mark = { place: [a], passed: false };
        return [`remove (1,key="${a}")`, old ? "" : "#11"];
      case "read":
      case "find": {
        switchTo(n % keys.length);
        const { of, down } = keys[number]!;
        const values = of(step);
        const row = sorted().find((one) => compare(of(one), values) === 0);
        // A short value on a descending key stands before all that start with it.
        const place = values.map((value, at) =>
          down?.[at] && at === values.length - 1 ? value.padEnd(2, "\xff") : value,
        );
        if (!row && verb === "read") mark = { place, passed: false };
        return [`${verb} (1,kno=${number},key=${literal(values)})${receive}`, take(row, "#11")];
      }
      case "next":
        return [`read (1)${receive}`, take(ahead()[0], "#2")];
      case "at":
        return [`read (1,rno=${n + 1})${receive}`, take(sorted()[n], "#2")];
      case "key":
        return keyOf(verb, ahead()[0]);
      case "ken":
        return keyOf(verb, ahead()[1]);
      case "kep":
        return keyOf(
          verb,
          sorted().findLast((row) => mark && order(placeOf(row), mark.place) < 0),
        );
      case "kef":
        return keyOf(verb, sorted()[0]);
      case "kel":
        return keyOf(verb, sorted().at(-1));
      case "rno":
        return ["print str(rno(1))", ahead().length > 0 ? rows.length - ahead().length + 1 : "#2"];
      case "count":
        return ['print fin(1,"NUMREC")', rows.length];
      case "select": {
        switchTo(0);
        const chosen = sorted().filter((row) => row.a >= a && row.a <= step.b);
        mark = { place: [a], passed: false };
        const output = chosen.map((row) => take(row, "")).join("|");
        return [
          `select ${receive.replace(";", ` from 1,kno=0 begin "${a}" end "${step.b}";`)}; next record`,
          output,
        ];
      }
      case "reopen":
        if (inMemory) return undefined;
        [number, mark] = [0, undefined];
        return ['close (1); open (1)"F"', ""];
      case "purge":
        if (n > 0) return undefined;
        [rows, mark] = [[], undefined];
        return ["lock (1); purge (1); unlock (1)", ""];
    }
  };
}

/** INDEXED, SERIAL and `*MEMORY*` without keys. */
function listModel(kind: "indexed" | "serial" | "memory"): Model {
  const MOST = 6;
  let rows: string[] = [];
  let next = 0;
  /** Where a serial file is written next, if not at its end. */
  let writing: number | undefined;
  const take = (index: number, moves: boolean) => {
    const row = rows[index];
    if (row !== undefined) next = index + 1;
    else if (moves && kind !== "serial") next = index;
    return row === undefined ? "#2" : `[${row}]`;
  };
  const show = 'b$; print "[",b$,"]"';

  return ({ verb, b, n }) => {
    switch (verb) {
      case "write":
      case "insert":
      case "update": {
        if (kind === "serial") {
          rows = [...rows.slice(0, verb === "write" ? writing : n), b];
          [next, writing] = [rows.length, undefined];
          return [`write (1${verb === "write" ? "" : `,ind=${n}`})"${b}"`, ""];
        }
        const statement = `${verb} (1,ind=${n})"${b}"`;
        const inserts = kind === "memory" && verb !== "update";
        if (!inserts && verb === (n < rows.length ? "insert" : "update")) return [statement, "#11"];
        if (kind === "indexed" && n >= MOST) return [statement, "#2"];
        while (rows.length < n) rows.push("");
        rows.splice(n, inserts ? 0 : 1, b);
        next = n + 1;
        return [statement, ""];
      }
      case "remove":
        if (kind !== "memory") return [`remove (1,ind=${n})`, "#13"];
        if (n < rows.length) next = n;
        return [`remove (1,ind=${n})`, rows.splice(n, 1).length > 0 ? "" : "#11"];
      case "read":
      case "find":
        if (n < rows.length) writing = n + 1;
        return [`${verb} (1,ind=${n})${show}`, take(n, verb === "read")];
      case "next":
        return [`read (1)${show}`, take(next, true)];
      case "rno":
        return ['print str(ind(1)),"/",str(rno(1))', next < rows.length ? `${next}/${next + 1}` : "#2"];
      case "count":
        return ['print fin(1,"NUMREC")', rows.length];
      case "select":
        next = rows.length;
        return [
          's$=""; select b$ from 1; s$+=b$+"/"; next record; print s$',
          rows
            .map((row) => `${row}/`)
            .join("")
            .match(/.{1,80}/g)
            ?.join("|") ?? "",
        ];
      case "reopen":
        if (kind === "memory") return undefined;
        [next, writing] = [0, undefined];
        return ['close (1); open lock (1)"F"', ""];
      case "purge":
        if (n > 0) return undefined;
        [rows, next] = [[], 0];
        return ["purge (1)", ""];
      default:
        return undefined;
    }
  };
}

describe("data files against a plain model", function () {
  this.timeout(RUNS * 1000);
  const primary: ModelKey = { of: ({ a }) => [a] };
  const alternates: ModelKey[] = [
    { of: ({ b }) => [b.toUpperCase()] },
    { of: ({ b, c }) => [c, b], down: [true, false], unique: true },
    { of: ({ c }) => [c], down: [true] },
  ];
  const definitions = (b: number, c: number) => `[${b}:1:2:"C"],[${c}:1:2:"DU"]+[${b}:1:2],[${c}:1:2:"D"]`;
  const open = '; open (1)"F"';
  const KEYED: Record<string, [string, Keyed]> = {
    DIRECT: [`direct "F",2,7,16${open}`, { keys: [primary], external: true, most: 7 }],
    SORT: [`sort "F",2${open}`, { keys: [primary], external: true, keysOnly: true }],
    "KEYED, with internal keys": [
      `keyed "F",[1:1:2],${definitions(2, 3)}${open}`,
      { keys: [primary, ...alternates] },
    ],
    "KEYED, with an external key and alternates": [
      `keyed "F",2,${definitions(1, 2)},[2:1:1]+[KEY:1:2],,-8${open}`,
      { keys: [primary, ...alternates, { of: ({ a, c }) => [c.charAt(0), a] }], external: true },
    ],
    "*MEMORY* with KEYDEF=": [
      `open (1)"*memory*;KEYDEF=2,${definitions(1, 2).replaceAll('"', '""')}"`,
      { keys: [primary, ...alternates], external: true, inMemory: true },
    ],
    "*MEMORY*, keyed by its first WRITE": [
      'open (1)"*memory*"; write (1,key="a")""; purge (1)',
      { keys: [primary], external: true, inMemory: true },
    ],
  };
  for (const [name, [setUp, kind]] of Object.entries(KEYED))
    it(name, () => check(setUp, () => keyedModel(kind)));

  it("INDEXED", () => check('indexed "F",6,5; open lock (1)"F"', () => listModel("indexed")));
  it("SERIAL", () => check('serial "F"; open lock (1)"F"', () => listModel("serial")));
  it("*MEMORY* by index", () => check('open (1)"*memory*"', () => listModel("memory")));
});
