import { isMemoryName } from "../../files/memory-file";
import type { OpenFile, OpenOptions } from "../../files/open-file";
import { TEXT_LAYOUT } from "../../files/store";
import type { ByteString } from "../../language/bytes";
import { UnsupportedError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import type { Item, StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { scannedStringOf, valueOf } from "../compile/expressions";
import { compileIoList, recordPrefix } from "../compile/io-lists";
import { integerOption, optionParts, optionValue, takeOptions } from "../compile/options";
import { toChannelNumber, type FileDefaults } from "../engine/channels";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { thenNext } from "../statements/directive";
import { orLater } from "./channel";
import { compileSearch } from "./search";

const LONGEST = LIMITS.stringLength.value;

/** No file here has a data dictionary, so `IOL=*` gives no list. */
function compileDefaults(compiler: Compiler, { options }: StatementOf<"open">): () => FileDefaults {
  const option = options.find(({ name }) => name === "IOL");
  if (optionParts(options, "IOL")?.length === 0)
    throw new UnsupportedError("data dictionaries: give OPEN an IOLIST in place of IOL=*");
  const ioList = option && compileIoList(compiler, option);
  const prefix = recordPrefix(compiler, options);
  return () => ({ ioList: ioList && read(ioList), prefix });
}

/** As far as each item is one field that a separator ends. */
function fieldNamesOf(items: readonly Item[]): (string | undefined)[] {
  const names = [];
  for (const item of items) {
    if (
      item.kind === "iolist" ||
      (item.kind === "value" && (item.format || item.value.kind === "whole-array"))
    )
      break;
    names.push(item.kind === "value" && item.value.kind === "variable" ? item.value.name : undefined);
  }
  return names;
}

export function compileOpen(compiler: Compiler, statement: StatementOf<"open">): Run {
  const { modes, options } = statement;
  // The others size buffers or give a password, and nothing here needs either.
  takeOptions(compiler, options, ["IOL", "REC", "ISZ", "BSZ", "OPT", "NBF", "TIM", "KEY"]);
  if (modes.includes("OBJECT")) throw new UnsupportedError("objects");
  const { channels } = compiler.runtime;
  const { store } = channels.files;
  const channel = valueOf(compiler, statement.channel);
  const path = scannedStringOf(compiler, statement.path);
  const binarySize = integerOption(compiler, options, "ISZ", [-LONGEST, LONGEST]);
  const recordSize = integerOption(compiler, options, "BSZ", [0, LONGEST]);
  const option = optionValue(options, "OPT");
  const settingsText = option && scannedStringOf(compiler, option);
  const defaults = orLater(() => compileDefaults(compiler, statement));
  const search = compileSearch(compiler);
  const head = compiler.once(() => ({
    number: toChannelNumber(read(channel)),
    name: read(path),
    settings: settingsText ? read(settingsText) : "",
  }));
  const mode = compiler.once(() => {
    const size = read(binarySize);
    return {
      readOnly: modes.includes("INPUT") || modes.includes("LOAD"),
      atEnd: modes.includes("END"),
      binarySize: size === undefined ? undefined : Math.max(1, size),
    };
  });

  const connect = (name: ByteString, settings: ByteString, how: OpenOptions): [OpenFile, FileDefaults] => {
    if (isMemoryName(name.trim())) {
      const lists = defaults();
      return [
        store.openMemory(how, { settings: `${name};${settings}`, recordSize: read(recordSize) }),
        lists,
      ];
    }
    const found = search(name, how.binarySize !== undefined);
    if (!found.file && (found.obstacle || !modes.includes("CREATE")))
      throw channels.files.miss(found.names, found.name, found, compiler.instruction.place);
    const lists = defaults();
    const file = found.file ?? store.create(found.names[0] ?? found.name, TEXT_LAYOUT);
    if (!found.file) channels.files.created(file.name);
    return [store.open(file, how), lists];
  };

  const openFile = (number: number, name: ByteString, settings: ByteString): void => {
    const [file, lists] = connect(name, settings, { ...channels.optionsFor(number), ...mode() });
    try {
      if (modes.includes("LOCK") || modes.includes("PURGE")) file.lock();
      if (modes.includes("PURGE")) file.purge();
    } catch (error) {
      store.close(file);
      throw error;
    }
    if (lists.ioList) file.file.fieldNames = fieldNamesOf(lists.ioList.items);
    channels.attach(name, file, lists);
  };

  return thenNext(compiler, () => {
    const { number, name, settings } = head();
    if (!channels.openDevice(number, name)) openFile(number, name, settings);
    channels.get(number).settings = settings;
  });
}
