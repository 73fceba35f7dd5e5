// deno task bench:widgets
// What large and changing data costs the widgets. It exits with 1 if a figure is past its bound.
import { measureLogs } from "./logs.ts";
import { measurePicker } from "./picker.ts";
import { measurePlots } from "./plots.ts";
import { measureSizes } from "./sizes.ts";
import { measureUpdates } from "./updates.ts";

// The programs go early, before this process has a large heap to collect while it is timing.
await measurePicker();
measureUpdates();
// Writing its file slows the updates by a fifth, if they come after it.
await measureLogs();
measureSizes();
measurePlots();
