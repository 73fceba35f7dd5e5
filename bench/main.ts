// deno task bench. docs/performance.md says what is measured, and how.
import {
  checkoutsFor,
  cursesContenders,
  dashboardContenders,
  mixedContenders,
} from "./contenders.ts";
import { printTable, type Row } from "./figures.ts";
import { measureFlatOut } from "./flat_out.ts";
import { IdleScreens } from "./idle.ts";
import { measureDrawing, measureSixel } from "./images.ts";
import { measureKeys } from "./keys.ts";
import { measureLive } from "./live.ts";
import { type Part, readOptions } from "./options.ts";
import { note } from "./progress.ts";
import { measureStart } from "./start.ts";
import { describeMachine } from "./system.ts";
import { measureVisitors } from "./visitors.ts";
import { MIXED } from "./workloads.ts";

const options = readOptions();
const wants = (part: Part): boolean => options.parts.includes(part);
const checkouts = checkoutsFor(options);
const dashboards = wants("dashboard") ? options.workloads.filter((one) => one.isDashboard) : [];
const live = wants("live") ? options.workloads.filter((one) => one.live) : [];
const withWidgets = dashboards.length > 0 ? dashboardContenders(options) : [];
const mixed = wants("mixed") ? mixedContenders(options) : [];
const contenders = cursesContenders(
  live.length > 0 || wants("flat") ? options : { ...options, peers: [] },
);
const rivals = [...mixed, ...withWidgets].filter(({ kind }) => kind !== "mullion");
const entrants = new Set([...contenders, ...rivals].map((one) => one.description));
console.log(`${describeMachine()}: ${[...entrants].join(", ")}.`);

const idle = wants("idle") ? await IdleScreens.open(checkouts) : undefined;
const LIVE_UNITS = "CPU µs and bytes a frame";
printTable(
  `Mixed: ${LIVE_UNITS}`,
  await measureLive(mixed, wants("mixed") ? [MIXED] : [], options),
);
printTable(`Dashboard: ${LIVE_UNITS}`, await measureLive(withWidgets, dashboards, options));
printTable(`Live: ${LIVE_UNITS}`, await measureLive(contenders, live, options));
await idle?.watch();
if (wants("flat")) {
  printTable("Flat out: µs and bytes a frame", measureFlatOut(contenders, options));
}
if (wants("pictures")) {
  printTable("A picture: µs of the program's thread a frame", await measureDrawing());
  printTable("Sixel: a frame of 800 × 480", measureSixel());
}
const others: Row[] = [];
if (wants("start")) others.push(...await measureStart(checkouts, options.rounds));
if (wants("keys")) others.push(...await measureKeys(checkouts, options.rounds));
if (wants("visitors")) others.push(...measureVisitors(checkouts));
if (idle) others.push(...await idle.finish());
printTable("Other measures", others);
note(Deno.exitCode === 0 ? "done" : "done, but with the faults above");
