import type { DirectiveRows } from "./entry";

/** Channels, the terminal and data files. */
export const FILE_DIRECTIVES: DirectiveRows = {
  ACCEPT: ["Waits for one key, and does not echo it.", "ACCEPT [(channel,option,…)] variable$"],
  ADD: ["Adds a key to a file or a property to an object.", "ADD INDEX …", "ADD [SERVER] PROPERTY …"],
  "ADD INDEX": [
    "Adds a key to a keyed file that may already hold records.",
    "ADD INDEX definition$ TO file[,ERR=line]",
  ],
  CLOSE: ["Closes channels; `*` closes all the local ones.", "CLOSE (channel|*[,ERR=line]),…"],
  CREATE: ["Makes a file.", "CREATE FILE …", "CREATE TABLE …"],
  "CREATE FILE": ["Copies a file.", "CREATE FILE name$ FROM original$|(channel)[,ERR=line]"],
  "CREATE TABLE": [
    "Makes a keyed file in the enhanced format, EFF.",
    "CREATE TABLE name$[,key_length][,keys][,records][,record_size][,option,…]",
  ],
  DEFCTL: [
    "Gives a sequence of bytes a CTL value, or a CTL value an alternate. `*` deletes the definition.",
    "DEFCTL [WINDOW] bytes$=value|*",
    "DEFCTL [WINDOW[+]] value=alternate|*",
  ],
  DEFPRT: ["Declares a channel to be a printer of this size.", "DEFPRT (channel) columns,lines"],
  DEFTTY: ["Declares a channel to be a terminal of this size.", "DEFTTY [(channel)] columns,lines"],
  DICTIONARY: [
    "Reads or changes the data dictionary inside a file.",
    "DICTIONARY READ|WRITE [RECORD] (channel,option,…) variable,…",
    "DICTIONARY REMOVE (channel,option,…)",
  ],
  DIRECT: [
    "Makes a keyed file whose one key is outside the record.",
    "DIRECT name$,key_length[,records[,record_size]][,ERR=line]",
  ],
  DIRECTORY: ["Makes a directory.", "DIRECTORY name$[,ERR=line]"],
  "DROP INDEX": ["Takes a key out of a keyed file.", "DROP INDEX key FROM file[,ERR=line]"],
  ERASE: ["Deletes a file or a directory.", "ERASE [TABLE] name$[,OPT=options$][,ERR=line]"],
  EXTRACT: [
    "Reads a record's fields, locks the record and stays on it. EXTRACT FILE unpacks a file from a ZIP archive.",
    "EXTRACT [RELEASE] (channel[,option,…]) variable,…",
    "EXTRACT FILE name$ FROM (channel[,KEY=entry$])",
  ],
  "EXTRACT RECORD": [
    "Reads a whole record, locks it and stays on it.",
    "EXTRACT RECORD (channel[,option,…]) variable$",
  ],
  FILE: ["Makes a file from a description that FID or FIB gave.", "FILE description$[,ERR=line]"],
  FIND: [
    "Reads a record's fields. Unlike READ, it keeps the file's position if the key is missing.",
    "FIND (channel[,option,…]) variable,…",
  ],
  "FIND RECORD": [
    "Reads a whole record, and keeps the file's position if the key is missing.",
    "FIND RECORD (channel[,option,…]) variable$",
  ],
  FLUSH: ["Writes a file's pending changes to the disk.", "FLUSH (channel[,ERR=line])"],
  INDEXED: [
    "Makes a file whose records are found by their number.",
    "INDEXED name$,[records],record_size[,SEP=byte$][,ERR=line]",
  ],
  INPUT: [
    "Prints prompts and reads fields from a terminal. It sets CTL and EOM.",
    "INPUT [(channel,option,…)] prompt|variable[:mask$][:(validation)],…",
  ],
  "INPUT EDIT": [
    "An INPUT that starts with the variable's value, for the user to change.",
    "INPUT EDIT [(channel,option,…)] prompt|variable[:mask$][:(validation)],…",
  ],
  INSERT: [
    "Writes a record whose key must be new. INSERT FILE packs a file into a ZIP archive.",
    "INSERT (channel[,option,…]) value,…",
    "INSERT FILE name$ TO (channel[,KEY=entry$])",
  ],
  IOLIST: ["Holds a list of items that other statements name with IOL=.", "IOLIST item[:[format]],…"],
  KEYED: [
    "Makes a file with one key or several.",
    "KEYED name$[,key_length][,keys][,records[,record_size]][,option,…]",
  ],
  "KEYED LOAD": ["Rebuilds an open file's keys.", "KEYED LOAD (channel[,KNO=key])"],
  LINE_SWITCH: ["Moves channel 0 to another device.", "LINE_SWITCH [(channel[,ERR=line])|device$]"],
  LOCK: ["Keeps all other users out of an open file.", "LOCK (channel[,ERR=line])"],
  MNEMONIC: ["Defines the bytes that a mnemonic sends on one channel.", "MNEMONIC [(channel)] 'XX'=bytes$"],
  "NEXT RECORD": ["Ends a pass of a SELECT loop."],
  OBTAIN: ["An INPUT that does not echo what is typed.", "OBTAIN [(channel,option,…)] prompt|variable,…"],
  OPEN: [
    "Opens a file or a device on a channel.",
    "OPEN [CREATE] [INPUT|LOCK|PURGE|LOAD|OBJECT] (channel[,option,…]) [TABLE] name$",
    "OPEN DICTIONARY [path$]",
  ],
  PREINPUT: [
    "Queues an answer, a CTL value or both for a later INPUT. NEXT puts it first.",
    "PREINPUT [NEXT] text$[,value]",
    "PREINPUT [NEXT] value",
  ],
  PRINT: [
    "Sends text and mnemonics to a device or a file. It adds `$0A$` unless it ends in a comma, and is also written `?`.",
    "PRINT [(channel,option,…)] item[:mask$],…",
  ],
  PURGE: ["Empties a file that is open and locked.", "PURGE (channel[,ERR=line])"],
  READ: [
    "Reads a record's fields, by key, by index or in order.",
    "READ (channel[,option,…]) variable,…",
    "READ WINDOW DATA variable$ FROM window",
  ],
  "READ RECORD": [
    "Reads a whole record. On a terminal, it takes raw bytes, with no echo and no CTL table.",
    "READ RECORD (channel[,option,…]) variable$",
  ],
  REFILE: ["Empties a file that is not open.", "REFILE [TABLE] name$[,OPT=options$][,ERR=line]"],
  REMOVE: [
    "Deletes a keyed record. REMOVE CONTROL deletes controls.",
    "REMOVE (channel[,option,…])",
    "REMOVE CONTROL control,…",
  ],
  RENAME: [
    "Gives a file, or one of its keys, another name.",
    "RENAME old$ TO new$[,ERR=line]",
    "RENAME file$ INDEX key TO name$[,ERR=line]",
  ],
  "RENAME INDEX": ["Gives a key of a keyed file another name.", "RENAME file$ INDEX key TO name$[,ERR=line]"],
  SELECT: [
    "Loops over a file's records, up to its NEXT RECORD.",
    "SELECT [RECORD|KEY] variable,… FROM file[,KNO=key] [BEGIN key$] [END key$] [WHERE condition][,ERR=line]",
  ],
  SERIAL: ["Makes a text file.", "SERIAL name$[,records[,record_size]][,ERR=line]"],
  SETCTL: [
    "Does a GOSUB whenever an input ends with this CTL value. Line 0 takes that away.",
    "SETCTL value:line",
  ],
  SETDEV: [
    "Changes an open channel's type, IOLIST, separator, I/O program or options.",
    "SETDEV (channel) type$",
    "SETDEV (channel) IOL=iolist$|SEP=byte$",
    "SETDEV (channel) KEY:number,name$",
    "SETDEV (channel) PROGRAM program$",
    "SETDEV (channel) SET option$ TO value",
    "SETDEV (channel) MERGE WITH (channel)",
    "SETDEV TSK() entry$",
  ],
  SETFID: ["Sets what FID gives for a channel.", "SETFID [(channel)] description$"],
  SORT: ["Makes a file that holds keys and no data.", "SORT name$,key_length[,records][,ERR=line]"],
  SYSTEM_JRNL: [
    "Logs changes to data files, and groups them into transactions.",
    "SYSTEM_JRNL OPEN|ENABLE|DISABLE name$",
    "SYSTEM_JRNL WRITE entry$",
    "SYSTEM_JRNL BEGIN|CLOSE",
  ],
  UNLOCK: ["Lets other users into a locked file again.", "UNLOCK (channel[,ERR=line])"],
  UPDATE: ["Writes a record whose key must already exist.", "UPDATE (channel[,option,…]) value,…"],
  WRITE: [
    "Adds or replaces a record, with a separator after each field.",
    "WRITE [LOCK] (channel[,option,…]) value,…",
    "WRITE WINDOW DATA text$ TO window WITH CTL value",
  ],
  "WRITE RECORD": [
    "Writes a string as a whole record, with no separator and no line feed.",
    "WRITE RECORD (channel[,option,…]) text$",
  ],
};
