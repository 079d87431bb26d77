/**
 * - `terminal`, `printer`, `both`: character devices. On the other kind it is Error #29.
 * - `gui`: it needs a graphical display or printer.
 * - `definition`: it is set with the MNEMONIC directive, and never printed.
 */
export type MnemonicUse = "terminal" | "printer" | "both" | "gui" | "definition";

export interface Mnemonic {
  /** Every spelling, in upper case. A family lists each member. */
  readonly names: readonly string[];
  /** The names as a heading shows them: `'BOX', 'BX'` or `'S1'…'S9'`. */
  readonly label: string;
  readonly title: string;
  readonly summary: string;
  readonly appliesTo: MnemonicUse;
  /** What goes between its brackets. */
  readonly parameters?: string;
}

/** The last character of 'F#' and 'B#', in the order of their colours. */
export const COLOUR_CODES = "0123456789:;<=>?";

/** In the order of the colour codes 0 to 7. */
export const COLOUR_NAMES = ["BLACK", "RED", "GREEN", "YELLOW", "BLUE", "MAGENTA", "CYAN", "WHITE"] as const;

type Row = readonly [names: string, title: string, summary: string, parameters?: string];

const AREA = "col,line,width,height";
const WINDOW = `${AREA}[,id][,title$][,attributes$][,OPT=options$]`;

function family(prefix: string, members: string): string {
  return [...members].map((member) => prefix + member).join(" ");
}

// prettier-ignore
const TERMINAL: readonly Row[] = [
  ["FL", "Load function keys", "Starts an operation that sets, drops or reports the bytes that function keys send."],
  ["CS", "Clear screen", "Blanks the scroll region and puts the cursor at its top left."],
  ["CE", "Clear to end of screen", "Blanks everything from the cursor to the end of the scroll region."],
  ["CL", "Clear to end of line", "Blanks the cursor's line from the cursor on."],
  ["CF", "Clear foreground", "Blanks foreground text and leaves what was printed under 'SB'."],
  ["CH", "Cursor home", "Puts the cursor at the top left without erasing anything."],
  ["UP", "Cursor up", "Moves the cursor to the line above."],
  ["DN", "Cursor down", "Moves the cursor to the line below, in the same column."],
  ["LT", "Cursor left", "Moves the cursor one column back."],
  ["RT", "Cursor right", "Moves the cursor one column on, without erasing."],
  ["IC", "Insert character", "Opens a blank at the cursor by pushing the rest of the line right."],
  ["DC", "Delete character", "Removes the character under the cursor and closes the gap."],
  ["LI", "Insert line", "Opens a blank line at the cursor, and the bottom line falls off."],
  ["LD", "Delete line", "Removes the cursor's line and pulls up those below it."],
  ["SB", "Background text", "Prints what follows dimmed, and safe from 'CF'."],
  ["SF", "Foreground text", "Prints what follows at full brightness, where 'CF' can erase it."],
  ["MODE", "Set attributes", "Sets the attribute bits, the two colours, or both, from one to three bytes.", "attributes[$]"],
  ["BACKGR BK", "Next colour is the background", "Makes the next colour mnemonic set the background."],
  ["SN", "Native screen mode", "Makes clearing fill with the current colour, which is the default."],
  ["SX", "Extended screen mode", "Makes clearing fill with the default colour, and 'RM' turn off every attribute."],
  ["C0 C1 C2", "Cursor shape", "Hides the cursor (0), or shows the normal one (1) or the one for insert mode (2)."],
  ["CURSOR", "Cursor shape", "Shows, hides or reshapes the cursor; a number picks a mouse pointer.", '"ON"|"OFF"|"REP"|"INS"|pointer'],
  ["GS", "Start line drawing", "Turns the letters A to K, the digits and the colon into lines and corners."],
  ["GE", "End line drawing", "Goes back to ordinary characters after 'GS'."],
  ["BOX BX", "Draw a box", "Draws a frame of line characters, with a title if one is given.", `${AREA}[,title$[,attributes$]]`],
  ["BJ", "Join boxes", "Makes later boxes form junctions with the lines that they meet."],
  ["EJ", "Stop joining boxes", "Lets later boxes simply cover the lines that they meet."],
  ["WINDOW WA", "Open a window", "Opens a window and makes it current; a title gives it a frame.", WINDOW],
  ["TEXTWDW", "Open a text window", "Opens a window that is drawn with characters even on a graphical display.", WINDOW],
  ["POP WR", "Close the window", "Removes the current window and uncovers what was beneath."],
  ["PUSH WC", "Copy the window", "Stacks a copy of the current window, so that 'POP' brings the original back."],
  ["GOTO WG", "Go to a window", "Raises the window with that number and makes it current.", "id"],
  ["DROP WD", "Drop a window", "Removes the window with that number; -1 removes all but the main one.", "id"],
  ["SWAP WS", "Swap windows", "Exchanges the current window with the one beneath it."],
  ["MOVE WM", "Move the window", "Gives the current window a new top left corner.", "col,line"],
  ["SCROLL", "Scroll region", "Confines output to a part of the window, or turns scrolling on or off.", `${AREA} | "ON"|"OFF"|"RESET"`],
  ["SE", "Enable scrolling", "Makes the text move up when the cursor passes the last line."],
  ["SD", "Disable scrolling", "Makes the cursor go back to the top when it passes the last line."],
  ["SR", "Reset scroll region", "Widens the scroll region to the whole window, frame included."],
  ["WRAP", "Wrap-around", "Chooses whether text runs on to the next line after the last column.", '"ON"|"OFF"'],
  ["BW", "Begin wrap-around", "Lets text run on to the next line after the last column."],
  ["EW", "End wrap-around", "Makes text that reaches the last column keep overwriting it."],
  ["RS", "Restore screen", "Draws the whole screen again from PxPlus's own copy."],
  ["XP", "Line mode", "Switches the display's character size, as 'CP' and 'SP' do."],
  ["BEEP", "Play a sound", "Plays one of the system's sounds.", "sound$"],
  ["BE", "Begin echo", "Shows what the user types during input."],
  ["EE", "End echo", "Hides what the user types during input."],
  ["BI", "Begin input transparency", "Passes control characters to the program as data, so that Enter no longer ends input."],
  ["EI", "End input transparency", "Lets the input editor handle control characters again."],
  ["ME", "Begin edit mode", "Ends input on a key that the editor has no use for, and puts its value in CTL."],
  ["MN", "End edit mode", "Rejects keys that the input editor has no use for."],
  ["BT", "Begin type-ahead", "Keeps keys that are pressed before the program asks for them."],
  ["ET", "End type-ahead", "Discards keys that are pressed before the program asks for them."],
  ["CI", "Clear input", "Empties the input buffer."],
  ["UC", "Upper-case input", "Turns typed letters into capitals."],
  ["LC", "Mixed-case input", "Leaves typed letters as they are, after 'UC'."],
  ["NI", "Numeric input", "Lets the next input take only digits and the punctuation of numbers."],
  ["RC", "Read cursor", "Puts the cursor's line and column into the input buffer as four characters."],
  ["RL", "Read line", "Hands the text of the cursor's line to the next input."],
  ["RP", "Read to end of screen", "Hands the screen's text from the cursor on to the next input."],
  ["TR", "Read screen", "Hands the screen's text to the next input."],
  ["TW", "Read window list", "Hands the open windows' numbers to the next input, one byte for each."],
  ["ZX", "BBx attributes", "Makes screen reads and FIN() lay out attributes as BBx does."],
];

// prettier-ignore
const PRINTER: readonly Row[] = [
  ["SL", "Start VFU load", "Starts a form: one channel digit for each line of the page, up to 'EL'."],
  [family("S", "123456789"), "Slew to channel", "Feeds the paper to the next line that has this channel in the loaded form."],
  ["VT", "Vertical tab", "Feeds the paper to the next line that has channel 6, like 'S6'."],
  ["EP", "Expanded print", "Prints what follows at double width or height."],
  ["EF", "End expanded print", "Goes back to the normal size after 'EP'."],
  ["L6", "Six lines an inch", "Sets the line spacing to a sixth of an inch."],
  ["L8", "Eight lines an inch", "Sets the line spacing to an eighth of an inch."],
  ["WP", "Wide print", "Switches to wide characters, forty to a line."],
  ["MP", "Parallel mode", "Prints a line at a time, so that later text replaces earlier text in the same columns."],
  ["MS", "Serial mode", "Prints each character at once, so that text can be overprinted."],
  ["PS", "Auxiliary port on", "Routes output to the printer that is attached to the terminal."],
  ["PE", "Auxiliary port off", "Routes output back to the terminal's screen after 'PS'."],
];

// prettier-ignore
const BOTH: readonly Row[] = [
  ["EL", "Load edit keys, or end VFU load", "On a terminal it starts an operation on the edit keys' values; on a printer it ends the form that 'SL' began."],
  ["CR", "Carriage return", "Goes back to column 0 of the same line."],
  ["LF", "Line feed", "Goes to column 0 of the next line."],
  ["FF", "Form feed", "Starts a new page on a printer, and clears a screen."],
  ["BS", "Backspace", "Goes back one column, unless already in column 0."],
  ["RB", "Ring bell", "Sounds the device's bell."],
  ["ES", "Send escape", "Sends the byte $1B$ without starting a mnemonic."],
  ["BR", "Begin reverse video", "Exchanges the text and background colours for what follows."],
  ["ER", "End reverse video", "Turns reverse video off."],
  ["BU", "Begin underline", "Underlines what follows."],
  ["EU", "End underline", "Turns underlining off."],
  ["BB", "Begin blink or bold", "Makes what follows blink on a screen, and bold on paper."],
  ["EB", "End blink or bold", "Turns blinking or bold print off."],
  ["RM", "Reset modes", "Goes back to the default colours and attributes."],
  ["DEFAULT DF", "Set the default", "Makes the present attributes the ones that 'RM' goes back to."],
  ["SA", "Save attributes", "Pushes the attributes, modes and position on a stack that holds five."],
  ["RA", "Restore attributes", "Brings back what the last 'SA' saved."],
  ["CP", "Condensed print", "Switches to narrow characters, where the device has them."],
  ["SP", "Standard print", "Goes back to characters of the normal width."],
  [family("F", COLOUR_CODES), "Text colour", "Picks one of sixteen text colours: 1 to 6 are the light ones, 9 to > the dark."],
  [family("B", COLOUR_CODES), "Background colour", "Picks one of sixteen backgrounds: 1 to 6 are the dark ones, 9 to > the light."],
  ...COLOUR_NAMES.flatMap((name): Row[] => [
    [name, "Text colour", `Prints what follows in ${name.toLowerCase()}.`],
    [`_${name}`, "Background colour", `Prints what follows on ${name.toLowerCase()}.`],
  ]),
  ["COLOUR COLOR", "Text colour", "Sets the text colour by number, name, HTML code or RGB value.", "colour[$]"],
  ["_COLOUR _COLOR", "Background colour", "Sets the background by number, name, HTML code or RGB value.", "colour[$]"],
  ["BO", "Begin output transparency", "Sends what follows as it is, with no search for mnemonics."],
  ["EO", "End output transparency", "Ends 'BO', but only when it is a PRINT item by itself."],
  ["BG", "Begin Error #29", "Makes an invalid mnemonic raise Error #29, which is the default."],
  ["EG", "End Error #29", "Lets invalid mnemonics pass without an error."],
  ["BM", "Begin markup", "Writes mnemonics to the file as tokens, for the print viewer to carry out later."],
  ["EM", "End markup", "Carries mnemonics out again after 'BM'."],
  ["+B -B", "Output buffering", "Lets output be held back (+), or flushes it after each statement (-)."],
  ["OPTION", "Set an option", "Changes a named setting of the session or the device while the program runs.", "keyword$,value[$]"],
  ["!W", "Internal", "Is reserved for the vendor's own use."],
];

// prettier-ignore
const GUI: readonly Row[] = [
  ["+$ -$", "Internal", "Switches a debugging aid that is reserved for the vendor's own use."],
  ["+D -D", "Dim disabled controls", "Chooses whether disabled controls are greyed."],
  ["+E -E", "Enter as Tab", "Chooses whether Enter leaves a multi-line control as Tab does."],
  ["+F -F", "Signal focus changes", "Chooses whether the program gets a CTL when the focus moves."],
  ["+I -I", "Implied decimals", "Chooses whether numeric multi-line controls supply the decimal point."],
  ["+N -N", "Missing list entries", "Chooses whether writing an absent entry to a list clears it (+) or raises Error #11 (-)."],
  ["+P -P", "Mouse precision", "Reports mouse movement by pixel (+) or by character cell (-)."],
  ["+S -S", "Solid lines", "Chooses whether runs of dashes, underscores and equals signs print as solid rules."],
  ["+T -T", "Text plane", "Shows or hides a window's character text."],
  ["+U -U", "Screen refresh", "Resumes or suspends repainting."],
  ["+V -V", "Whole-row highlight", "Chooses whether a list view highlights the whole row or its first column."],
  ["+W -W", "Native windows", "Chooses between the system's window frames and frames of characters."],
  ["+X -X", "Close button", "Chooses whether new windows get a close button."],
  ["+Z -Z", "Graphical look", "Chooses whether character screens are dressed to look graphical."],
  ["F+ F-", "Fill behind text", "Chooses whether the background is erased before text in a font is drawn."],
  ["2D", "Flat controls", "Draws controls flat."],
  ["3D", "Bevelled controls", "Draws controls with bevelled edges."],
  ["4D", "Themed controls", "Draws controls in the style that came with Windows XP."],
  ["AB", "Abort print job", "Cancels the job in the Windows spooler."],
  ["ARC", "Draw an arc", "Draws part of an ellipse's outline.", "x,y,radius,aspect,from,to"],
  ["CAPTION", "Window caption", "Changes the text in the current window's title bar.", "text$"],
  ["CIRCLE", "Draw a circle", "Draws a circle or an ellipse with the current pen and fill.", "x,y,radius,aspect"],
  ["CPI", "Characters an inch", "Sets the column width by which a graphical printer places text.", "characters"],
  ["DIALOGUE DIALOG", "Open a dialogue", "Opens a window that is independent of the main one.", WINDOW],
  ["DO", "Delete objects", "Removes the controls whose top left corner is in the scroll region."],
  ["FILL", "Fill style", "Sets the pattern and colours inside later shapes.", "pattern,colour[,colour]"],
  ["FONT", "Font", "Picks the font for later text, or lists the fonts that there are.", "name$,size[,attributes$[,angle]]"],
  ["FRAME", "Draw a frame", "Draws a raised, sunken or etched frame.", "x,y,x,y,style[,title$]"],
  ["GF", "Font for controls", "Makes the current font the one that the window's new controls get."],
  ["IMAGE", "Graphics group", "Names a group of drawings, so that they can be hidden, shown or deleted together.", "group$"],
  ["JC", "Centre", "Centres the text that follows."],
  ["JD", "Align decimals", "Lines up what follows on its decimal point."],
  ["JL", "Align left", "Aligns the text that follows on the left."],
  ["JN", "Align as a number", "Aligns what follows on the right, as a number."],
  ["JR", "Align right", "Aligns the text that follows on the right."],
  ["JS", "Align as a string", "Aligns what follows on the left, as a string."],
  ["LINE", "Draw a line", "Joins two or more points with the current pen.", "x,y,x,y[,x,y…]"],
  ["LM", "Landscape", "Turns the next page on its side."],
  ["LPI", "Lines an inch", "Sets the line height by which a graphical printer places text.", "lines"],
  ["MAXSIZE", "Largest window size", "Limits how large the user can drag the window.", "width,height"],
  ["MINSIZE", "Smallest window size", "Limits how small the user can drag the window.", "width,height"],
  ["MESSAGE", "Message bar", "Shows text in the message bar, or divides the bar into segments.", "text$[,segment]"],
  ["OFFSET", "Page offset", "Shifts the printable area, in thousandths of an inch.", "x,y"],
  ["PEN", "Pen style", "Sets the pattern, width and colour of later lines.", "style,width,colour"],
  ["PICTURE", "Draw a picture", "Draws an image file in a rectangle.", "x,y,x,y,file$[,placement]"],
  ["PIE", "Draw a pie slice", "Draws a filled sector of an ellipse.", "x,y,radius,aspect,from,to"],
  ["PM", "Portrait", "Turns the next page upright."],
  ["POLYGON", "Draw a polygon", "Draws a closed shape through the points.", "x,y,x,y,x,y[,x,y…]"],
  ["RECTANGLE", "Draw a rectangle", "Draws a rectangle, with round corners if a radius is given.", "x,y,x,y[,radius]"],
  ["SHOW", "Window state", "Hides, minimises, restores or maximises the current window.", "state"],
  ["SIZE", "Window size", "Sets how many columns and lines of the window are visible.", "width,height"],
  ["TEXT", "Draw text", "Draws text in the current font at a graphical position.", "x,y[,x,y],text$[,attributes$]"],
];

// prettier-ignore
const DEFINITIONS: readonly Row[] = [
  ["*C", "Output at close", "Holds bytes that are sent to the device when its channel closes."],
  ["*H", "Listing colours", "Holds the colours in which LIST shows each part of a program."],
  ["*I", "Input table", "Holds 256 bytes that translate each byte that is read."],
  ["*O", "Output table", "Holds 256 bytes that translate each byte that is printed."],
  ["*R", "Command at close", "Holds an operating-system command that runs when the channel closes."],
  ["*X", "Program at close", "Holds the name of a program that is called when the channel closes."],
  ["@@", "Position sequence", "Holds the pattern of the escape sequence that moves the device's cursor."],
  ["AT", "Attribute sequence", "Holds the pattern of the escape sequence that sets the device's attributes."],
  ["GD", "Line-drawing characters", "Holds the eleven characters with which the device draws lines."],
  ["WX", "Window sequence", "Holds the escape sequence with which a terminal opens a window of its own."],
];

function describe(rows: readonly Row[], appliesTo: MnemonicUse): Mnemonic[] {
  return rows.map(([spellings, title, summary, parameters]) => {
    const names = spellings.split(" ");
    const quoted = names.map((name) => `'${name}'`);
    const label = names.length > 3 ? `${quoted[0]}…${quoted.at(-1)}` : quoted.join(", ");
    return { names, label, title, summary, appliesTo, parameters };
  });
}

export const MNEMONICS: readonly Mnemonic[] = [
  ...describe(TERMINAL, "terminal"),
  ...describe(PRINTER, "printer"),
  ...describe(BOTH, "both"),
  ...describe(GUI, "gui"),
  ...describe(DEFINITIONS, "definition"),
];

const BY_NAME = new Map(MNEMONICS.flatMap((mnemonic) => mnemonic.names.map((name) => [name, mnemonic])));

/** Takes the name without its quotes, in any letter case. */
export function mnemonicNamed(name: string): Mnemonic | undefined {
  return BY_NAME.get(name.toUpperCase());
}
