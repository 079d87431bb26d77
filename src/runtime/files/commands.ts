import type { DataFile, FileLayout } from "../../files/data-file";
import { readDescriptor } from "../../files/descriptors";
import type { OpenFile } from "../../files/open-file";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { ChannelVerb, CreatingVerb, FileCommand } from "../../language/file-statements";
import { quoted } from "../../language/quoted";
import type { Compiler } from "../compile/compiler";
import { scannedStringOf } from "../compile/expressions";
import { takeOptions } from "../compile/options";
import { FULL_TANK } from "../engine/budget";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { thenNext } from "../statements/directive";
import { separatorOf } from "../values/context";
import { compileAddress } from "./address";
import { compileChannel, needFile } from "./channel";
import { compileFileLayout } from "./create";
import { compileSearch, type Located } from "./search";

/* The directives that create, clear, lock and delete. */

type Action = () => void;
type Compile = (compiler: Compiler, command: FileCommand) => Action;

function compileName(compiler: Compiler, { verb, args }: FileCommand, place = 0): () => ByteString {
  const expression = args[place];
  if (!expression) throw new PxError(20, `${verb} needs another name`);
  const operand = scannedStringOf(compiler, expression);
  return compiler.once(() => read(operand));
}

function existing({ file, name, obstacle }: Located): DataFile {
  if (file) return file;
  throw new PxError(12, obstacle ? `${quoted(name)} ${obstacle}` : `There is no file ${quoted(name)}`);
}

/** The name for a new file. That of a file which is there already makes the store refuse. */
function newName({ file, name, names }: Located): ByteString {
  return file?.name ?? names[0] ?? name;
}

function compileCreation(
  compiler: Compiler,
  describe: () => { name: ByteString; layout: FileLayout },
): Action {
  const { files } = compiler.runtime.channels;
  const description = compiler.once(describe);
  const search = compileSearch(compiler);
  return () => {
    const { name, layout } = description();
    files.created(files.store.create(newName(search(name)), layout).name);
  };
}

const creating =
  (verb: CreatingVerb): Compile =>
  (compiler, command) => {
    const name = compileName(compiler, command);
    const layout = compileFileLayout(compiler, verb, command);
    return compileCreation(compiler, () => ({ name: name(), layout: layout() }));
  };

const compileFile: Compile = (compiler, command) => {
  const text = compileName(compiler, command);
  const { context } = compiler.runtime;
  return compileCreation(compiler, () => readDescriptor(text(), separatorOf(context)));
};

const onName =
  (action: "erase" | "refile"): Compile =>
  (compiler, command) => {
    const { store } = compiler.runtime.channels.files;
    const name = compileName(compiler, command);
    const search = compileSearch(compiler);
    return () => store[action](existing(search(name())));
  };

const compileRename: Compile = (compiler, command) => {
  const { files } = compiler.runtime.channels;
  const [oldName, name] = [compileName(compiler, command), compileName(compiler, command, 1)];
  const [searchOld, searchNew] = [compileSearch(compiler), compileSearch(compiler)];
  return () => {
    const target = searchNew(name());
    const file = existing(searchOld(oldName()));
    files.store.rename(
      file,
      target.file === file ? newName({ ...target, file: undefined }) : newName(target),
    );
    files.created(file.name);
  };
};

/** A device is always its channel's alone, so locking or flushing one changes nothing. */
const onChannel =
  (verb: ChannelVerb, action: (file: OpenFile) => void): Compile =>
  (compiler, { args }) => {
    const open = compileChannel(compiler, args[0]);
    return () => {
      const channel = open();
      if (channel.file || !/LOCK|FLUSH/.test(verb)) action(needFile(channel, verb).file);
    };
  };

const compileRemove: Compile = (compiler, { args, options }) => {
  const open = compileChannel(compiler, args[0]);
  const address = compileAddress(compiler, options);
  return () => needFile(open(), "REMOVE").file.remove(address());
};

const CREATION_OPTIONS = ["SEP", "OPT", "BSZ"];

const COMMANDS: Readonly<Record<FileCommand["verb"], readonly [Compile, options?: readonly string[]]>> = {
  KEYED: [creating("KEYED"), CREATION_OPTIONS],
  DIRECT: [creating("DIRECT"), CREATION_OPTIONS],
  SORT: [creating("SORT"), CREATION_OPTIONS],
  INDEXED: [creating("INDEXED"), CREATION_OPTIONS],
  SERIAL: [creating("SERIAL")],
  FILE: [compileFile],
  ERASE: [onName("erase"), ["OPT"]],
  REFILE: [onName("refile"), ["OPT"]],
  RENAME: [compileRename, ["OPT"]],
  LOCK: [onChannel("LOCK", (file) => file.lock()), ["RTY", "TIM"]],
  UNLOCK: [onChannel("UNLOCK", (file) => file.unlock())],
  // There is no disk.
  FLUSH: [onChannel("FLUSH", () => {})],
  PURGE: [onChannel("PURGE", (file) => file.purge())],
  "EXTRACT RELEASE": [onChannel("EXTRACT RELEASE", (file) => (file.extracted = undefined))],
  REMOVE: [compileRemove, ["KEY", "IND", "RTY", "TIM"]],
};

export function compileFileCommand(compiler: Compiler, command: FileCommand): Run {
  const [compile, options] = COMMANDS[command.verb];
  takeOptions(compiler, command.options, options);
  const action = compile(compiler, command);
  const { budget } = compiler.runtime;
  return thenNext(compiler, () => {
    action();
    budget.fuel -= FULL_TANK / 10;
  });
}
