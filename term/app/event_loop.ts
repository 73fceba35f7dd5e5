// An app's reading of events, and their way to its widgets.
import type { ScreenEvent } from "../../core/api/events.ts";
import { type Router, tabStep } from "../../core/widgets/routing/router.ts";
import { nextTurn } from "../../workers/platform/threads.ts";
import type { ScreenObject } from "../api/screen_object.ts";
import { linkOf, type PaneLink } from "./pane_link.ts";
import type { Scenery } from "./scenery.ts";
import type { Scheduler } from "./scheduler.ts";

/** A flood of events is interrupted for a frame this often. */
const MOST_HELD_MS = 50;
/**
 * A terminal may be read a byte at a time, so that no event is seen to wait. One that comes this soon
 * after a slow frame has waited for it, and more are looked for before the next is drawn.
 */
const AT_ONCE_MS = 1.5;
const SLOW_FRAME_MS = 4;

export interface LoopParts {
  screen: ScreenObject;
  router: Router;
  scheduler: Scheduler;
  scenery: Scenery;
  signal: AbortSignal;
  /** Follows each event. True if it has set off work that may go on in microtasks. */
  afterEvent(): boolean;
}

/** Runs until the signal aborts or the input ends. A frame follows each run of events. */
export async function runEvents(parts: LoopParts): Promise<void> {
  const { screen, scheduler, signal } = parts;
  while (!signal.aborted) {
    let event = await screen.nextEvent(Infinity, { signal });
    if (!event) return;
    const { beganAt, endedAt } = scheduler;
    let heldAt = performance.now();
    const hasWaited = heldAt - endedAt < AT_ONCE_MS && endedAt - beganAt > SLOW_FRAME_MS;
    scheduler.isHeld = true;
    while (event) {
      const waiting = deliver(parts, event);
      if (waiting) await waiting;
      const hasMore = (): boolean => hasWaited || screen.session.input.hasWaiting;
      // What was typed ahead must find the next modal open, as it would if typed slowly.
      if (parts.afterEvent() && hasMore()) await nextTurn();
      event = hasMore() ? await screen.nextEvent(0, { signal }) : undefined;
      if (!event || performance.now() - heldAt < MOST_HELD_MS) continue;
      scheduler.drawNow();
      heldAt = performance.now();
    }
    scheduler.isHeld = false;
    if (!signal.aborted) scheduler.drawNow();
  }
}

/** Gives a promise only if a worker has to be asked. */
function deliver(parts: LoopParts, event: ScreenEvent): Promise<void> | undefined {
  const { router, scheduler, scenery } = parts;
  scheduler.beforeEvent(() => router.keepsLayout(event));
  if (event.type === "mouse") {
    // The windows may be others than when the event was read.
    event.window = parts.screen.windowAt(event.y, event.x);
    if (event.action === "press" && scenery.isOnNotice(event)) return void scenery.notices.clear();
    scenery.lookBeneath(event);
  }
  const path = router.route(event);
  const index = path.findIndex((widget) => linkOf(widget));
  const offerAll = (widgets: typeof path) => widgets.some((widget) => router.offer(widget, event));
  if (index < 0) return void (offerAll(path) || moveFocus(router, event));
  if (offerAll(path.slice(0, index))) return undefined;
  return askPane(parts, linkOf(path[index]!)!, event, () => offerAll(path.slice(index + 1)));
}

async function askPane(
  { router, scheduler, signal }: LoopParts,
  pane: PaneLink,
  event: ScreenEvent,
  offerAbove: () => boolean,
): Promise<void> {
  // The rest of the app goes on drawing meanwhile.
  scheduler.isHeld = false;
  const answer = await pane.offer(event, signal);
  scheduler.isHeld = true;
  if (answer === "used" || signal.aborted) return;
  scheduler.expectNewTree();
  const isUsed = offerAbove() || moveFocus(router, event);
  // A worker that is only slow may still have a use for it.
  if (!isUsed && answer === "unanswered") pane.send(event);
}

function moveFocus(router: Router, event: ScreenEvent): boolean {
  const step = tabStep(event);
  if (step === 0) return false;
  const scope = router.activeScope;
  scope.step(step);
  if (scope.focus) linkOf(scope.focus)?.enter(step);
  return true;
}
