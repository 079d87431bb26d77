import * as v from "valibot";
import { KeyScriptError, parseKeyScript, type ScriptedKey } from "../devices/keyboard/key-script";
import type { ProgramSource } from "../runtime/host";
import { Refusal, type DebugHost } from "./host";

const LAUNCH = v.object(
  {
    program: v.pipe(v.string("a path"), v.nonEmpty("a path")),
    stopOnEntry: v.optional(v.boolean("true or false"), false),
    startup: v.optional(v.string("a path"), ""),
    keys: v.optional(v.string("a string"), ""),
    noDebug: v.optional(v.boolean("true or false"), false),
  },
  "a path",
);

export interface Launch {
  readonly program: ProgramSource;
  readonly startup: ProgramSource | undefined;
  readonly stopOnEntry: boolean;
  /** The next is pressed whenever the run waits for a key. */
  readonly keys: readonly ScriptedKey[];
  /** Run Without Debugging: nothing holds the run. */
  readonly noDebug: boolean;
}

/** Checks a launch configuration, and reads its programs. */
export async function readLaunch(configuration: unknown, host: DebugHost): Promise<Launch> {
  const checked = v.safeParse(LAUNCH, configuration);
  if (!checked.success) {
    const [issue] = checked.issues;
    throw new Refusal(
      `In the launch configuration, "${v.getDotPath(issue) ?? "program"}" must be ${issue.message}.`,
    );
  }
  const read = async (path: string, role: string): Promise<ProgramSource> => {
    const found = await host.read(path);
    if ("problem" in found) throw new Refusal(`The ${role} ${path} cannot be run: ${found.problem}.`);
    return found.source;
  };
  const { program, startup, keys, ...options } = checked.output;
  return {
    ...options,
    keys: scriptedKeys(keys, host.codePage()),
    program: await read(program, "program"),
    startup: startup === "" ? undefined : await read(startup, "start-up program"),
  };
}

function scriptedKeys(script: string, codePage: string): ScriptedKey[] {
  try {
    return parseKeyScript(script, codePage);
  } catch (error) {
    throw error instanceof KeyScriptError ? new Refusal(`In the launch's "keys", ${error.message}`) : error;
  }
}
