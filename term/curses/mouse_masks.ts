// The bits of a mouse mask, with the values that ncurses gives them. Buttons 4 and 5 are the wheel.

/** Button 1 went up. */
export const BUTTON1_RELEASED = 0x1;
/** Button 1 went down. */
export const BUTTON1_PRESSED = 0x2;
/** Button 1 was clicked. */
export const BUTTON1_CLICKED = 0x4;
/** Button 1 was clicked twice. */
export const BUTTON1_DOUBLE_CLICKED = 0x8;
/** Button 1 was clicked three times. */
export const BUTTON1_TRIPLE_CLICKED = 0x10;
/** Button 2 went up. */
export const BUTTON2_RELEASED = 0x20;
/** Button 2 went down. */
export const BUTTON2_PRESSED = 0x40;
/** Button 2 was clicked. */
export const BUTTON2_CLICKED = 0x80;
/** Button 2 was clicked twice. */
export const BUTTON2_DOUBLE_CLICKED = 0x100;
/** Button 2 was clicked three times. */
export const BUTTON2_TRIPLE_CLICKED = 0x200;
/** Button 3 went up. */
export const BUTTON3_RELEASED = 0x400;
/** Button 3 went down. */
export const BUTTON3_PRESSED = 0x800;
/** Button 3 was clicked. */
export const BUTTON3_CLICKED = 0x1000;
/** Button 3 was clicked twice. */
export const BUTTON3_DOUBLE_CLICKED = 0x2000;
/** Button 3 was clicked three times. */
export const BUTTON3_TRIPLE_CLICKED = 0x4000;
/** Button 4 went up. */
export const BUTTON4_RELEASED = 0x8000;
/** Button 4 went down. */
export const BUTTON4_PRESSED = 0x10000;
/** Button 4 was clicked. */
export const BUTTON4_CLICKED = 0x20000;
/** Button 4 was clicked twice. */
export const BUTTON4_DOUBLE_CLICKED = 0x40000;
/** Button 4 was clicked three times. */
export const BUTTON4_TRIPLE_CLICKED = 0x80000;
/** Button 5 went up. */
export const BUTTON5_RELEASED = 0x100000;
/** Button 5 went down. */
export const BUTTON5_PRESSED = 0x200000;
/** Button 5 was clicked. */
export const BUTTON5_CLICKED = 0x400000;
/** Button 5 was clicked twice. */
export const BUTTON5_DOUBLE_CLICKED = 0x800000;
/** Button 5 was clicked three times. */
export const BUTTON5_TRIPLE_CLICKED = 0x1000000;
/** Ctrl was held. */
export const BUTTON_CTRL = 0x2000000;
/** Shift was held. */
export const BUTTON_SHIFT = 0x4000000;
/** Alt was held. */
export const BUTTON_ALT = 0x8000000;
/** The pointer moved. */
export const REPORT_MOUSE_POSITION = 0x10000000;
/** Everything but movement. */
export const ALL_MOUSE_EVENTS = 0xfffffff;
