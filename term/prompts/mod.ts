/**
 * Questions and progress bars for scripts, drawn under the shell's prompt. Each leaves one line
 * behind. They keep off a captured stdout, so they work inside `$(…)`. With no terminal they write
 * plain lines to stderr and read lines from stdin.
 *
 * ```ts ignore
 * import { ask, choose, confirm } from "@mullion/curses/prompts";
 *
 * const name = await ask("Project name");
 * const licence = await choose("Licence", ["MIT", "Apache-2.0", "GPL-3.0"]);
 * if (await confirm("Create it?")) console.log(name, licence);
 * ```
 *
 * @module
 */

export { ask, type AskOptions } from "./ask.ts";
export { choose, type ChooseOptions } from "./choose.ts";
export { confirm, type ConfirmOptions } from "./confirm.ts";
export { type Progress, progress, type ProgressOptions } from "./progress.ts";
export type { PromptOptions } from "./question.ts";
