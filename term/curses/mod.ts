// The curses functions that deal with the terminal.
export { ESCDELAY, get_escdelay, set_escdelay } from "./escdelay.ts";
export * from "./getch.ts";
export * from "./getstr.ts";
export * from "./initscr.ts";
export * from "./inopts.ts";
export * from "./key_codes.ts";
export * from "./keyname.ts";
export * from "./mouse.ts";
export * from "./mouse_masks.ts";
export * from "./output.ts";
export { is_term_resized, resize_term, resizeterm } from "./resizeterm.ts";
export * from "./share.ts";
