import { assertEquals } from "@std/assert";
import { Boundaries } from "../../../core/widgets/routing/boundaries.ts";
import { Scheduler } from "../../../term/app/scheduler.ts";
import { until } from "../../support/until.ts";

Deno.test("a request for a late frame does not put off an earlier one", async () => {
  let frames = 0;
  const scheduler = new Scheduler({ draw: () => frames++, show() {}, fail() {} }, new Boundaries());
  scheduler.requestIn(1);
  scheduler.requestIn(1e6);
  await until(() => frames > 0).finally(() => scheduler.stop());
  assertEquals(frames, 1);
});
