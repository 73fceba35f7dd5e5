/**
 * Applications: one home for the mouse, the focus, keys, themes and redrawing, and any widget on
 * another thread.
 *
 * ```ts ignore
 * import { openScreen } from "@mullion/curses";
 * import { App } from "@mullion/curses/app";
 * import { List } from "@mullion/curses/widgets";
 *
 * const list = new List({ rows: ["apple", "pear", "plum"] });
 * using screen = openScreen({ mouse: true });
 * const app: App = new App(screen, {
 *   draw: (window, frame) => frame.draw(list, window.region({ title: "fruit" })),
 *   bindings: { choose: { keys: ["enter"], run: () => app.quit() } },
 * });
 * await app.run();
 * screen.print(`You chose ${list.selected}`);
 * ```
 *
 * @module
 */

export { App, type Modal, type NoticeOptions, type RootWidget } from "./app.ts";
export { servePane } from "./serve_pane.ts";
export { WorkerPane } from "./worker_pane.ts";
