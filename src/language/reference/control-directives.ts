import type { DirectiveRows } from "./entry";

/** The directives of controls share their first form and their keywords. */
function control(name: string, what: string, contents = ""): DirectiveRows[string] {
  return [
    `Makes ${what}, or after a keyword works on one.`,
    `${name} control,@(column,line,width,height)${contents}[,option,…]`,
    `${name} keyword control[,value,…][,ERR=line]`,
  ];
}

/** Windows, controls and dialogs. */
export const CONTROL_DIRECTIVES: DirectiveRows = {
  BUTTON: control("BUTTON", "a push button", "=text$"),
  CHART: control("CHART", "a chart"),
  CHECK_BOX: control("CHECK_BOX", "a check box", "=text$"),
  CLIP_BOARD: ["Reads or sets the clipboard's text.", "CLIP_BOARD READ variable$", "CLIP_BOARD WRITE text$"],
  CUSTOM_VBX: control("CUSTOM_VBX", "a Visual Basic control", ",file$,name$"),
  "DISABLE CONTROL": ["Greys out controls.", "DISABLE CONTROL control[:index],…[,ERR=line]"],
  DROP_BOX: control("DROP_BOX", "a drop-down list"),
  "DROP WINDOW": ["Not in the PxPlus manual, which closes windows with the mnemonics 'DROP' and 'POP'."],
  "ENABLE CONTROL": ["Makes greyed controls usable again.", "ENABLE CONTROL control[:index],…[,ERR=line]"],
  GET_FILE_BOX: [
    "Lets the user pick a file or a directory.",
    "GET_FILE_BOX [READ|WRITE|DIRECTORY] variable$,directory$,title$[,types$[,extension$]][,ERR=line]",
  ],
  GRID: control("GRID", "a table of cells"),
  H_SCROLLBAR: control("H_SCROLLBAR", "a horizontal scroll bar"),
  HIDE: ["Makes a control invisible.", "HIDE [CONTROL] control[:index][,ERR=line]"],
  LIST_BOX: control("LIST_BOX", "a list to pick from"),
  MENU_BAR: [
    "Makes a window's menu bar, or after a keyword works on it.",
    "MENU_BAR control,menus$[,ERR=line]",
    "MENU_BAR keyword [item$][,ERR=line]",
  ],
  MSGBOX: [
    "Shows a message in a dialog, and may store which button was pressed.",
    "MSGBOX text$[,title$[,options$[,variable$]]]",
  ],
  MULTI_LINE: control("MULTI_LINE", "a text field of one line or several"),
  MULTI_MEDIA: ["Sends a command to Windows's media interface.", "MULTI_MEDIA command$[,variable$[,value]]"],
  POPUP_MENU: [
    "Shows a context menu, and may store the choice.",
    "POPUP_MENU [@(column,line)],menu$[,variable]",
  ],
  PROCESS: [
    "Runs a NOMADS panel. PROCESS EVENT raises an event of the program's own.",
    "PROCESS panel$,library$[,argument$,…]",
    "PROCESS EVENT name$[,argument,…][,ERR=line]",
  ],
  RADIO_BUTTON: [
    "Makes one button of a group of choices, or after a keyword works on the group.",
    "RADIO_BUTTON control:index,@(column,line,width,height)=text$[,option,…]",
    "RADIO_BUTTON keyword control[:index][,value,…][,ERR=line]",
  ],
  "SAVE CONTROL": ["Writes a picture of a control to a file.", "SAVE CONTROL control TO file$[,ERR=line]"],
  "SAVE FILE": [
    "Writes the picture on a `*BITMAP*` channel to a file.",
    "SAVE FILE (channel[,ERR=line]) TO file$",
  ],
  SET_FOCUS: [
    "Gives a control the focus, or asks which has it.",
    "SET_FOCUS [RETRY] control",
    "SET_FOCUS READ variable",
  ],
  SETMOUSE: [
    "Makes a click on a region or a text send a CTL value or a string.",
    "SETMOUSE [*]@(column,line,width,height)=value",
    "SETMOUSE [*]text$:value",
    "SETMOUSE CLEAR|ON|OFF",
  ],
  SHOW: ["Makes a hidden control visible.", "SHOW [CONTROL] control[:index][,ERR=line]"],
  SYSTEM_HELP: [
    "Opens a help file, or any file in the application for its type.",
    "SYSTEM_HELP path$[,topic$][,ERR=line]",
    "SYSTEM_HELP OPEN|EDIT|PRINT [WAIT] path$[,ERR=line]",
  ],
  TRISTATE_BOX: control("TRISTATE_BOX", "a check box with three states", "=text$"),
  V_SCROLLBAR: control("V_SCROLLBAR", "a vertical scroll bar"),
  VARDROP_BOX: control("VARDROP_BOX", "a drop-down list that also takes typed text"),
  VARLIST_BOX: control("VARLIST_BOX", "a list that also takes typed text"),
  VIDEO_PALETTE: [
    "Sets or reads the screen's colours.",
    "VIDEO_PALETTE [INDEXED] [READ] colours$[,ERR=line]",
  ],
  WINPRT_SETUP: [
    "Reads or sets the current Windows printer, or its properties.",
    "WINPRT_SETUP [SERVER] READ|WRITE [PROPERTIES] setting$[,ERR=line]",
  ],
};
