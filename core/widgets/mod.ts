/**
 * Tables, lists, text fields, logs, charts and dialogs. A widget holds its own state, and draws into
 * any window or region when it is told to. The program keeps its own loop.
 *
 * ```ts ignore
 * import { openScreen } from "@mullion/curses";
 * import { List } from "@mullion/curses/widgets";
 *
 * using screen = openScreen({ mouse: true });
 * const list = new List({ rows: ["apple", "pear", "plum"] });
 * list.draw(screen.root);
 * screen.refresh();
 *
 * for await (const event of screen.events()) {
 *   if (event.type === "key" && event.name === "enter") break;
 *   list.handle(event);
 *   list.draw(screen.root);
 *   screen.refresh();
 * }
 * screen.print(`You chose ${list.selected}`);
 * ```
 *
 * @module
 */

export { Chart, type ChartOptions, type Series } from "./chart.ts";
export { Dialog, type DialogOptions } from "./dialog.ts";
export { Focus } from "./focus.ts";
export { Gauge, type GaugeOptions } from "./gauge.ts";
export { highlight } from "./highlight.ts";
export { Input, type InputOptions } from "./input.ts";
export { List, type ListOptions } from "./list.ts";
export { Log, type LogOptions } from "./log.ts";
export type { RowView, RowViewOptions } from "./row_view.ts";
export { Sparkline, type SparklineOptions } from "./sparkline.ts";
export { Spinner, type SpinnerOptions } from "./spinner.ts";
export { type Column, type Sort, Table, type TableOptions } from "./table.ts";
export { Tabs, type TabsOptions } from "./tabs.ts";
export type { Rows, Widget, WidgetOptions, WidgetStyles } from "./widget.ts";
