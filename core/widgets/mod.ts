/**
 * Tables, trees, text fields, logs, charts, forms and dialogs, and the pieces that they are made of. A
 * widget holds its own state, and draws into any window or region. It works in an `App` from
 * `@mullion/curses/app`, and in a program's own loop:
 *
 * ```ts ignore
 * import { openScreen } from "@mullion/curses";
 * import { List } from "@mullion/curses/widgets";
 *
 * using screen = openScreen({ mouse: true });
 * const list = new List({ rows: ["apple", "pear", "plum"] });
 * while (true) {
 *   list.draw(screen.root);
 *   screen.refresh();
 *   const event = await screen.nextEvent();
 *   if (!event || (event.type === "key" && event.name === "enter")) break;
 *   list.handle(event);
 * }
 * screen.print(`You chose ${list.selected}`);
 * ```
 *
 * @module
 */

export { List, type ListOptions } from "./rows/list.ts";
export type { RowView, RowViewOptions } from "./rows/row_view.ts";
export { type Column, type Sort, Table, type TableOptions } from "./rows/table.ts";
export { Tree, type TreeOptions } from "./rows/tree.ts";
export type { Children } from "./rows/branch.ts";

export { Input, type InputOptions } from "./text/input.ts";
export type { InputAction, InputMove } from "./text/editing_keys.ts";
export { Log, type LogOptions } from "./text/log.ts";

export {
  attachSamples,
  Samples,
  type SamplesHandle,
  type SamplesOptions,
} from "./samples/samples.ts";
export { Axis, type AxisOptions } from "./plots/axis.ts";
export { Chart, type ChartOptions } from "./plots/chart.ts";
export type { Mark } from "./plots/rules.ts";
export type { Range } from "./plots/scale.ts";
export type { Aggregate, Series, SeriesKind } from "./plots/trace.ts";
export { Gauge, type GaugeOptions } from "./plots/gauge.ts";
export { Heatmap, type HeatmapOptions } from "./plots/heatmap.ts";
export { Sparkline, type SparklineOptions } from "./plots/sparkline.ts";
export { Spinner, type SpinnerOptions } from "./plots/spinner.ts";

export { Button, type ButtonOptions } from "./controls/button.ts";
export { Checkbox, type CheckboxOptions } from "./controls/checkbox.ts";
export { Dialog, type DialogOptions } from "./controls/dialog.ts";
export { type Field, Form, type FormOptions } from "./controls/form.ts";
export { Help, type HelpOptions } from "./controls/help.ts";
export { Menu, type MenuOptions } from "./controls/menu.ts";
export { Popup } from "./controls/popup.ts";
export { Select, type SelectOptions } from "./controls/select.ts";
export { Split, type SplitWidgetOptions } from "./controls/split.ts";
export { Tabs, type TabsOptions } from "./controls/tabs.ts";

// What widgets are made of.
export type {
  ActiveBinding,
  DrawOptions,
  Frame,
  Rows,
  WantedSize,
  Widget,
} from "./parts/widget.ts";
export { BaseWidget, type WidgetOptions } from "./parts/base_widget.ts";
export { type Binding, keyLabel, keyName, runBindings } from "./parts/bindings.ts";
export { highlight } from "./parts/highlight.ts";
export { clickIn, Drag, innerBounds, wheelIn } from "./parts/pointer.ts";
export { Query } from "./parts/query.ts";
export { type ScrollAction, Scroller, type ScrollerOptions } from "./parts/scroller.ts";
export { selectionStyle, type Theme, themes, type WidgetStyles } from "./parts/theme.ts";
export { toText } from "./parts/values.ts";
export { Container } from "./routing/container.ts";
export { Focus } from "./routing/focus.ts";
