import { type DirectiveRows, undocumented } from "./entry";

const LEAVE = ["Ends the session."] as const;
const RESERVED = [undocumented("directive")] as const;
const EVENTS = "ON TIME|DATA(channel)|CLOSE(channel)|OPEN|LOAD CLASS";

/** The session, the operating system, and editing at the prompt. */
export const SYSTEM_DIRECTIVES: DirectiveRows = {
  ADDR: ["Keeps a program in memory until it is dropped.", "ADDR program$[,ERR=line]"],
  AUTO: ["Numbers the lines that are typed at the prompt.", "AUTO [line[,step]]"],
  BYE: LEAVE,
  CWDIR: ["Changes the current directory.", "CWDIR directory$[,ERR=line]"],
  DAY_FORMAT: ["Sets or reads the form of DAY.", "DAY_FORMAT [format$]", "DAY_FORMAT READ variable$"],
  DELETE: ["Deletes lines of the program.", "DELETE [first][,[last]]"],
  DISABLE: ["Takes one PREFIX out of the search for files.", "DISABLE (prefix[,ERR=line])"],
  "DISABLE EVENT": ["Stops reporting one kind of system event.", `DISABLE EVENT ${EVENTS}`],
  DROP: [
    "Frees a program that ADDR keeps in memory. With ON, it sets up drag and drop.",
    "DROP program$[,ERR=line]",
    "DROP source ON destination RETURN value",
  ],
  DUMP: [
    "Lists variables and their values.",
    "DUMP [(channel)] [*|level|OBJECT object]",
    "DUMP DISABLE variable,…",
  ],
  EDIT: ["Changes a line of the program.", "EDIT line command"],
  ENABLE: ["Puts a disabled PREFIX back into the search for files.", "ENABLE (prefix[,ERR=line])"],
  "ENABLE EVENT": ["Starts reporting one kind of system event.", `ENABLE EVENT ${EVENTS}`],
  ENDTRACE: ["Stops the listing that SETTRACE started.", "ENDTRACE [SERVER]"],
  GET: ["In a PROPERTY, names the code that runs when it is read.", "PROPERTY name GET label"],
  INVOKE: ["Runs an operating-system command.", "INVOKE [CONTROL] [HIDE] [WAIT] command$[,ERR=line]"],
  LIST: ["Prints lines of the program.", "LIST [EDIT] [(channel)] [first][,[last]]"],
  LOAD: ["Replaces the program in memory, without running it.", "LOAD [program$]"],
  LONG_FORM: ["Allows long names for variables in the lines that are compiled next."],
  MERGE: [
    "Adds a text file's lines to the program. MERGE OBJECT adds one object's members to another.",
    "MERGE (channel[,option,…])",
    "MERGE file$",
    "MERGE OBJECT object WITH other",
  ],
  MESSAGE_LIB: [
    "Chooses the files in which MSG looks up messages.",
    "MESSAGE_LIB [ADD|DROP] file$[,ERR=line]",
    "MESSAGE_LIB POP",
  ],
  PASSWORD: [
    "Protects or unlocks a program or a data file.",
    "PASSWORD [*,]password$",
    "PASSWORD (channel[,ERR=line]) password$ REQUIRED FOR OPEN|WRITE",
  ],
  PREFIX: [
    "Sets the directories in which files and programs are looked for.",
    "PREFIX [(number)|PROGRAM] [paths$]",
    "PREFIX FILE [file$]",
    "PREFIX DIRECTORY name$=path$",
  ],
  "PROCESS SERVER": [
    "Names a remote server that CALL can reach, or closes it.",
    "PROCESS SERVER name$ ON address$",
    "PROCESS SERVER name$ CLOSE",
  ],
  PROGRAM: [
    "Makes an empty program file. In a class, it names the program that holds the code.",
    "PROGRAM name$[,size][,ERR=line]",
  ],
  QUIT: LEAVE,
  RELEASE: ["Ends the session, and may give an exit status.", "RELEASE [status]"],
  RENUMBER: [
    "Gives the program's lines new numbers, and changes the references to match.",
    "RENUMBER [start[,step[,first][,last]]]",
  ],
  SAVE: [
    "Writes the program to a file. SAVE WINDOW writes a picture of the window.",
    "SAVE [EDIT] [program$][,OWN=owner[,FLG=flags]]",
    "SAVE WINDOW TO file$[,ERR=line]",
  ],
  SECURITY_MASK: RESERVED,
  SET: ["In a PROPERTY, names the code that runs when it is assigned.", "PROPERTY name SET label"],
  SET_NBF: ["No longer used: the parameter 'BF' sets the number of file buffers.", "SET_NBF count"],
  SET_PARAM: ["Sets system parameters. A minus turns one off.", "SET_PARAM [-]'XX'[=value],…"],
  SETDAY: ["Sets the date, for this session only.", "SETDAY [date$]"],
  SETDRIVE: ["Changes the current drive.", "SETDRIVE drive"],
  SETTIME: ["Sets the time of day in hours, for this session only.", "SETTIME [hours]"],
  SETTRACE: [
    "Lists each statement as it runs, or adds values to that listing.",
    "SETTRACE [(channel)]",
    "SETTRACE PRINT|RECORD value,…",
  ],
  SHORT_FORM: ["Allows only a letter and a digit as a variable's name in the lines that are compiled next."],
  START: [
    "Starts the session afresh, or starts another.",
    "START [memory[,program$]][,ERR=line]",
    "START program$,terminal$[,ERR=line]",
  ],
  SWAP: RESERVED,
  USER_LEX: [
    "Teaches the compiler other spellings of its words.",
    "USER_LEX spelling$=word$",
    "USER_LEX LOAD file$",
  ],
  WAIT: ["Pauses for a time, or until an object raises an event.", "WAIT seconds", "WAIT FOR EVENT"],
};
