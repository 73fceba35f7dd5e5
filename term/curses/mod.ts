// The curses functions that deal with the terminal.
export * from "../detect/terminfo_names.ts";
export { ESCDELAY, get_escdelay, set_escdelay } from "./escdelay.ts";
export * from "./getch.ts";
export * from "./getstr.ts";
export {
  ceiling_panel,
  curses_screen,
  curses_version,
  delscreen,
  endwin,
  exit_curses,
  exit_terminfo,
  filter,
  ground_panel,
  type InitOptions,
  initscr,
  isendwin,
  newterm,
  nofilter,
  ripoffline,
  set_term,
  type TerminalInput,
  type TerminalOutput,
  use_screen,
  use_window,
} from "./initscr.ts";
export * from "./inopts.ts";
export * from "./key_codes.ts";
export * from "./keyname.ts";
export * from "./mouse.ts";
export * from "./mouse_masks.ts";
export * from "./output.ts";
export { is_term_resized, resize_term, resizeterm } from "./resizeterm.ts";
export * from "./share.ts";
export {
  extended_slk_color,
  slk_attr,
  slk_attr_off,
  slk_attr_on,
  slk_attr_set,
  slk_attroff,
  slk_attron,
  slk_attrset,
  slk_clear,
  slk_color,
  slk_init,
  slk_label,
  slk_noutrefresh,
  slk_refresh,
  slk_restore,
  slk_set,
  slk_touch,
  slk_wset,
} from "./slk.ts";
export type { TERMINAL } from "./terminal_type.ts";
export {
  baudrate,
  type Capability,
  cur_term,
  del_curterm,
  has_ic,
  restartterm,
  set_curterm,
  setupterm,
  tgetent,
  tgetflag,
  tgetnum,
  tgetstr,
  tgoto,
  tigetflag,
  tigetnum,
  tigetstr,
  tiparm,
  tparm,
  use_env,
  use_extended_names,
  use_tioctl,
} from "./terminfo.ts";
export {
  acs_map,
  mvcur,
  type PutByte,
  putp,
  tputs,
  vid_attr,
  vid_puts,
  vidattr,
  vidputs,
} from "./tputs.ts";
