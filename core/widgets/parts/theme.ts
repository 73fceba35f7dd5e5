// The styles that widgets draw their own parts in.
import type { Color } from "../../cells/color.ts";
import type { Style } from "../../cells/ink.ts";

/** The styles that nearly every widget uses. */
export interface WidgetStyles {
  /** What should catch the eye: bars, marks, a prompt, a dialog's border. */
  accent: Style;
  /** What should not: axes, placeholders, scrollbars. */
  muted: Style;
  /** The row, tab or button that is chosen, in the widget that has the focus. */
  selected: Style;
  /** Text that a filter or a search has found. */
  match: Style;
}

/** A style for each role. Widgets read it at each draw. */
export interface Theme extends WidgetStyles {
  /** Laid over the border of each pane that a widget is drawn in. */
  border: Style;
  /** Laid over the border of the pane that holds the focus. */
  focusedBorder: Style;
  /** A failure, or what is wrong with a field. */
  error: Style;
  /** The colours of a chart's series, in turn. */
  series: readonly Color[];
}

/** A selection is drawn by way of `reverse`, so that it still shows where there is no colour. */
function themeOf(accent: number, selected: Style, match: number, series: number[]): Theme {
  return Object.freeze({
    accent: { fg: accent },
    muted: { dim: true },
    selected: { ...selected, reverse: true },
    match: { fg: match, underline: true },
    border: {},
    focusedBorder: { fg: accent, bold: true, dim: false },
    error: { fg: series[4] },
    series,
  });
}

/**
 * The usual themes. `neutral` has mid tones that read on black and on white, and is used until the
 * terminal has told which it has. Each one's series are blue, orange, green, magenta, red and teal.
 *
 * ```ts
 * import { type Theme, themes } from "@mullion/curses/widgets";
 *
 * const warm: Theme = { ...themes.dark, accent: { fg: 214 } };
 * ```
 */
export const themes: Readonly<Record<"neutral" | "dark" | "light", Theme>> = Object.freeze({
  neutral: themeOf(32, { fg: 75, bg: 16 }, 169, [32, 172, 35, 170, 167, 37]),
  dark: themeOf(75, { fg: 75, bg: 16 }, 212, [75, 215, 78, 177, 203, 80]),
  light: themeOf(25, { fg: 25, bg: 231 }, 125, [25, 166, 28, 127, 160, 30]),
});

/** In 8 colours `neutral`'s accent is cyan, which bold makes too pale for white. Bold blue suits both. */
const NEUTRAL_IN_FEW_COLORS: Theme = Object.freeze({
  ...themes.neutral,
  accent: { fg: 4, bold: true },
  focusedBorder: { fg: 4, bold: true, dim: false },
});

/** The usual theme for a terminal's background, if it has told that, and its number of colours. */
export function usualTheme(background: "dark" | "light" | undefined, colors: number): Theme {
  const hasFewColors = colors > 0 && colors <= 16;
  return hasFewColors && background !== "dark"
    ? NEUTRAL_IN_FEW_COLORS
    : themes[background ?? "neutral"];
}

/** A theme with some of its roles replaced. */
export function withRoles(theme: Theme, roles: Partial<Theme> | undefined): Theme {
  if (roles === undefined) return theme;
  const given = Object.entries(roles).filter(([, role]) => role !== undefined && role !== null);
  return { ...theme, ...Object.fromEntries(given) };
}

/**
 * The style to lay over what is chosen: quieter in a widget that does not get the keys.
 *
 * ```ts
 * import { selectionStyle, themes } from "@mullion/curses/widgets";
 *
 * console.log(selectionStyle(themes.dark, { focused: true }).reverse); // true
 * ```
 */
export function selectionStyle(theme: WidgetStyles, { focused }: { focused?: boolean }): Style {
  return focused ? { dim: false, ...theme.selected } : { dim: false, ...theme.accent, bold: true };
}
