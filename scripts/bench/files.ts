// Keyed writes and reads in a scattered order, then a walk in key order: `pxm run` against Python's sqlite3.
import assert from "node:assert/strict";
import { findProgram } from "../lib/processes.mjs";
import { bestOf, outputOf } from "./measure";
import { pxmPath, temporaryFile } from "./product";
import { count, duration, type Result } from "./result";

const RECORDS = 200_000;
/** Primes, so that multiplying by one modulo the number of records visits each record once. */
const [WRITE_STRIDE, READ_STRIDE] = [7919, 104_729];

const pxplus = (records: number) => `direct "BENCH",8; open (1)"BENCH"
for i=1 to ${records}
k=mod(i*${WRITE_STRIDE},${records})
write (1,key=str(10000000+k))"Customer "+str(k),k
next i
for i=1 to ${records}
read (1,key=str(10000000+mod(i*${READ_STRIDE},${records})))name$,amount
total=total+amount
next i
select name$,amount from "BENCH"
if amount<>walked then escape
walked++,total=total+len(name$)
next record
print total`;

const python = (records: number) => `import sqlite3
def main():
    run = sqlite3.connect(":memory:").cursor().execute
    run("create table bench (key text primary key, name text, amount integer) without rowid")
    for i in range(1, ${records} + 1):
        k = i * ${WRITE_STRIDE} % ${records}
        run("insert or replace into bench values (?, ?, ?)", (str(10000000 + k), "Customer " + str(k), k))
    total = walked = 0
    for i in range(1, ${records} + 1):
        key = str(10000000 + i * ${READ_STRIDE} % ${records})
        name, amount = run("select name, amount from bench where key = ?", (key,)).fetchone()
        total += amount
    for name, amount in run("select name, amount from bench order by key"):
        assert amount == walked
        walked += 1
        total += len(name)
    print(total)
main()
`;

function runOurs(pxm: string, records: number): number {
  const file = temporaryFile("files.pxprg", pxplus(records));
  const { stdout } = outputOf(process.execPath, [pxm, "run", file, "--json", "--time-limit", "0"]);
  const { status, screen } = JSON.parse(stdout);
  assert.deepEqual([status, screen.length], ["ended", 1]);
  return Number(screen[0]);
}

export default async function* files(): AsyncIterable<Result> {
  const pxm = await pxmPath();
  const interpreter = findProgram(["python3", "python.exe"]);
  const script = temporaryFile("files.py", python(RECORDS));
  const answers = new Set<number>();
  const runs = [() => answers.add(runOurs(pxm, RECORDS))];
  if (interpreter) runs.push(() => answers.add(Number(outputOf(interpreter, [script]).stdout)));
  const [time, peer] = await bestOf(3, ...runs);
  assert.equal(answers.size, 1, `The runs disagree: ${[...answers].join(", ")}`);
  yield {
    work: `Data files, ${count(RECORDS)} keyed writes, random reads and a walk`,
    measured: duration(time),
    target: "speed 1×",
    ...(interpreter
      ? { against: `Python's sqlite3 ${duration(peer)}`, ratio: peer / time, held: time <= peer }
      : { held: "no verdict: Python is not installed" }),
  };

  const [tenfold] = await bestOf(1, () => runOurs(pxm, 10 * RECORDS));
  yield {
    work: `The same, ${count(10 * RECORDS)} records`,
    measured: duration(tenfold),
    against: `${count(RECORDS)} records ${duration(time)}`,
    ratio: tenfold / time,
    target: "time at most 13×",
    held: tenfold <= 13 * time,
  };
}
