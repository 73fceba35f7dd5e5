// Moves the compositor and the terminal's owner to the worker, and back here if the worker fails.
import type { Shared } from "../../core/protocol/shared.ts";
import type { Scene } from "../../core/scene/scene.ts";
import type { Device } from "../device/device.ts";
import type { ScreenOptions } from "../device/options.ts";
import type { Keyboard } from "./keyboard.ts";
import type { OwnerLink } from "./owner_link.ts";
import type { Pipeline } from "./pipeline.ts";
import type { SettingsStore } from "./settings_store.ts";

interface Parts {
  readonly shared: Shared;
  readonly device: Device;
  readonly pipeline: Pipeline;
  readonly owner: OwnerLink;
  readonly store: SettingsStore;
  readonly keyboard: Keyboard;
  readonly scene: Scene;
}

export class WorkerHandover {
  /** Whether a worker is wanted, and has yet to be started. */
  isDue: boolean;
  readonly #parts: Parts;
  readonly #options: ScreenOptions;

  constructor(parts: Parts, options: ScreenOptions) {
    const { output, signals } = parts.device.ownership;
    this.#parts = parts;
    this.#options = options;
    // Even when it does not composite, a worker has to hear Ctrl+C for a main thread that spins.
    this.isDue = options.worker !== false || (output !== undefined && signals.length > 0);
  }

  /** Starts the worker, if that is due. */
  startWorker(): void {
    if (!this.isDue) return;
    this.isDue = false;
    const { shared, device, pipeline, owner, store, scene } = this.#parts;
    const composites = this.#options.worker !== false;
    const hasFrame = scene.published > 0;
    const { rows, inline } = store.settings;
    // Loading the worker may erase all from the cursor's row down: make that the last row.
    const isAtRisk = hasFrame && device.sharesStderr;
    if (isAtRisk && !inline) pipeline.send({ raw: `\x1b[${rows}H` });
    pipeline.flush();
    const isShown = shared.control.compositor.frames.value > 0;
    try {
      pipeline.startWorker(composites ? store.settings : undefined);
    } catch (error) {
      if (composites) this.#report(error as Error);
      return;
    }
    owner.handOver();
    if (composites && hasFrame) {
      if (isShown) pipeline.addToFrame({ shown: true });
      this.#republish();
    }
    if (composites && !hasFrame) scene.images?.forgetPublished();
    if (isAtRisk) pipeline.repaintRows(inline ? 0 : rows - 1, rows - 1);
  }

  /** Blocks until all that is published has been written, by this thread if the worker fails. */
  flush(): void {
    while (!this.#parts.pipeline.flush()) this.recover();
  }

  /** Carries on with the compositor and the owner on this thread. The worker must have failed. */
  recover(): void {
    const { pipeline, owner, store: { settings }, scene } = this.#parts;
    const failure = pipeline.supervisor.failure!;
    pipeline.stopWorker();
    owner.takeOver();
    if (pipeline.presenter) return;
    // The worker may have died before or after the last change of state, so make that change again.
    pipeline.compositeHere({ ...settings, active: !settings.active });
    pipeline.addToFrame({ settings });
    this.#republish();
    for (const { sharedWindow } of scene.stack.layers) {
      if (!sharedWindow) continue;
      pipeline.adopt(sharedWindow);
      sharedWindow.askResend();
    }
    this.#report(failure);
  }

  /** Sends the whole scene, for a compositor that starts afresh. */
  #republish(): void {
    const { scene, pipeline } = this.#parts;
    scene.forgetPublished();
    scene.commitFrame();
    pipeline.follow();
  }

  #report(error: Error): void {
    this.#parts.keyboard.input.post({ type: "failure", error });
    this.#options.onFailure?.(error);
  }
}
