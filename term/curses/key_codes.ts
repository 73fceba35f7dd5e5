// The key codes of curses, with the values that ncurses gives them.

/** In C, marks a key code. Here `get_wch` gives a number for one. */
export const KEY_CODE_YES = 256;
/** The lowest key code. */
export const KEY_MIN = 257;
/** Down. */
export const KEY_DOWN = 258;
/** Up. */
export const KEY_UP = 259;
/** Left. */
export const KEY_LEFT = 260;
/** Right. */
export const KEY_RIGHT = 261;
/** Home. */
export const KEY_HOME = 262;
/** Backspace. */
export const KEY_BACKSPACE = 263;
/** The base of {@linkcode KEY_F}. */
export const KEY_F0 = 264;
/** Delete. */
export const KEY_DC = 330;
/** Insert. */
export const KEY_IC = 331;
/** Shift+Down. */
export const KEY_SF = 336;
/** Shift+Up. */
export const KEY_SR = 337;
/** Page Down. */
export const KEY_NPAGE = 338;
/** Page Up. */
export const KEY_PPAGE = 339;
/** The keypad's Enter. */
export const KEY_ENTER = 343;
/** The keypad's centre. */
export const KEY_B2 = 350;
/** Shift+Tab. */
export const KEY_BTAB = 353;
/** End. */
export const KEY_END = 360;
/** Shift+Delete. */
export const KEY_SDC = 383;
/** Shift+End. */
export const KEY_SEND = 386;
/** Shift+Home. */
export const KEY_SHOME = 391;
/** Shift+Insert. */
export const KEY_SIC = 392;
/** Shift+Left. */
export const KEY_SLEFT = 393;
/** Shift+Page Down. */
export const KEY_SNEXT = 396;
/** Shift+Page Up. */
export const KEY_SPREVIOUS = 398;
/** Shift+Right. */
export const KEY_SRIGHT = 402;
/** The mouse did something: call `getmouse`. */
export const KEY_MOUSE = 409;
/** The screen has a new size. */
export const KEY_RESIZE: number = 410;
/** The highest of the standard key codes. */
export const KEY_MAX = 511;

/** Function key `n`, up to 63. Shift adds 12 to it, Ctrl 24 and Alt 48. */
export function KEY_F(n: number): number {
  return KEY_F0 + n;
}

/** Only through `define_key`. */
export const KEY_BREAK = 257;
/** Only through `define_key`. */
export const KEY_SRESET = 344;
/** Only through `define_key`. */
export const KEY_RESET = 345;
/** Only through `define_key`. */
export const KEY_DL = 328;
/** Only through `define_key`. */
export const KEY_IL = 329;
/** Only through `define_key`. */
export const KEY_EIC = 332;
/** Only through `define_key`. */
export const KEY_CLEAR = 333;
/** Only through `define_key`. */
export const KEY_EOS = 334;
/** Only through `define_key`. */
export const KEY_EOL = 335;
/** Only through `define_key`. */
export const KEY_STAB = 340;
/** Only through `define_key`. */
export const KEY_CTAB = 341;
/** Only through `define_key`. */
export const KEY_CATAB = 342;
/** Only through `define_key`. */
export const KEY_PRINT = 346;
/** Only through `define_key`. */
export const KEY_LL = 347;
/** Only through `define_key`. */
export const KEY_A1 = 348;
/** Only through `define_key`. */
export const KEY_A3 = 349;
/** Only through `define_key`. */
export const KEY_C1 = 351;
/** Only through `define_key`. */
export const KEY_C3 = 352;
/** Only through `define_key`. */
export const KEY_BEG = 354;
/** Only through `define_key`. */
export const KEY_CANCEL = 355;
/** Only through `define_key`. */
export const KEY_CLOSE = 356;
/** Only through `define_key`. */
export const KEY_COMMAND = 357;
/** Only through `define_key`. */
export const KEY_COPY = 358;
/** Only through `define_key`. */
export const KEY_CREATE = 359;
/** Only through `define_key`. */
export const KEY_EXIT = 361;
/** Only through `define_key`. */
export const KEY_FIND = 362;
/** Only through `define_key`. */
export const KEY_HELP = 363;
/** Only through `define_key`. */
export const KEY_MARK = 364;
/** Only through `define_key`. */
export const KEY_MESSAGE = 365;
/** Only through `define_key`. */
export const KEY_MOVE = 366;
/** Only through `define_key`. */
export const KEY_NEXT = 367;
/** Only through `define_key`. */
export const KEY_OPEN = 368;
/** Only through `define_key`. */
export const KEY_OPTIONS = 369;
/** Only through `define_key`. */
export const KEY_PREVIOUS = 370;
/** Only through `define_key`. */
export const KEY_REDO = 371;
/** Only through `define_key`. */
export const KEY_REFERENCE = 372;
/** Only through `define_key`. */
export const KEY_REFRESH = 373;
/** Only through `define_key`. */
export const KEY_REPLACE = 374;
/** Only through `define_key`. */
export const KEY_RESTART = 375;
/** Only through `define_key`. */
export const KEY_RESUME = 376;
/** Only through `define_key`. */
export const KEY_SAVE = 377;
/** Only through `define_key`. */
export const KEY_SBEG = 378;
/** Only through `define_key`. */
export const KEY_SCANCEL = 379;
/** Only through `define_key`. */
export const KEY_SCOMMAND = 380;
/** Only through `define_key`. */
export const KEY_SCOPY = 381;
/** Only through `define_key`. */
export const KEY_SCREATE = 382;
/** Only through `define_key`. */
export const KEY_SDL = 384;
/** Only through `define_key`. */
export const KEY_SELECT = 385;
/** Only through `define_key`. */
export const KEY_SEOL = 387;
/** Only through `define_key`. */
export const KEY_SEXIT = 388;
/** Only through `define_key`. */
export const KEY_SFIND = 389;
/** Only through `define_key`. */
export const KEY_SHELP = 390;
/** Only through `define_key`. */
export const KEY_SMESSAGE = 394;
/** Only through `define_key`. */
export const KEY_SMOVE = 395;
/** Only through `define_key`. */
export const KEY_SOPTIONS = 397;
/** Only through `define_key`. */
export const KEY_SPRINT = 399;
/** Only through `define_key`. */
export const KEY_SREDO = 400;
/** Only through `define_key`. */
export const KEY_SREPLACE = 401;
/** Only through `define_key`. */
export const KEY_SRSUME = 403;
/** Only through `define_key`. */
export const KEY_SSAVE = 404;
/** Only through `define_key`. */
export const KEY_SSUSPEND = 405;
/** Only through `define_key`. */
export const KEY_SUNDO = 406;
/** Only through `define_key`. */
export const KEY_SUSPEND = 407;
/** Only through `define_key`. */
export const KEY_UNDO = 408;
