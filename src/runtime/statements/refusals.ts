/** What the emulator leaves out, by the first word of the directives that belong to it. */
export const LEFT_OUT: Readonly<Record<string, readonly string[]>> = {
  "data dictionaries, folders and changes to a file's keys": ["ADD", "DICTIONARY", "DIRECTORY"],
  "graphical controls": [
    ..."BUTTON CHART CHECK_BOX CLIP_BOARD DROP_BOX GET_FILE_BOX GRID H_SCROLLBAR HIDE LIST_BOX MENU_BAR".split(
      " ",
    ),
    ..."MULTI_LINE MULTI_MEDIA POPUP_MENU PROCESS RADIO_BUTTON SET_FOCUS SETMOUSE SHOW".split(" "),
    ..."TRISTATE_BOX V_SCROLLBAR VARDROP_BOX VARLIST_BOX WINPRT_SETUP".split(" "),
  ],
  objects: ["FUNCTION", "LIKE", "PROPERTY", "STATIC", "WITH"],
  "operating-system commands": ["CWDIR", "INVOKE", "SETDRIVE", "SYSTEM_HELP"],
};

export const PROMPT_ONLY: readonly string[] = ["DELETE", "LIST", "LOAD"];

/** Completes "The emulator does not support …". `partly` says that other forms of the directive do run. */
export function describeUnsupported(directive: string, partly: boolean): string {
  if (partly) return `this form of ${directive}`;
  if (PROMPT_ONLY.includes(directive)) {
    return `${directive} here; it works by itself at the prompt${directive === "LOAD" ? ", with the name in quotes" : ""}`;
  }
  const [first = "", second = ""] = directive.split(" ");
  const subject = /^(CLASS|OBJECT)$/.test(second)
    ? "objects"
    : Object.keys(LEFT_OUT).find((one) => LEFT_OUT[one]?.includes(first));
  return subject ? `${subject} (${directive})` : directive;
}
