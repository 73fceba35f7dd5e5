// An app that runs on a headless screen.
import { type HeadlessScreen, openHeadless, splitRows } from "../../mod.ts";
import { App, type RootWidget } from "../../term/app/mod.ts";
import { until } from "./until.ts";

/** A widget that shows others, one above the other. */
export function stack(...children) {
  return {
    children,
    draw(window, frame) {
      const areas = splitRows(window.area, this.children.map(() => ({ share: 1 })));
      this.children.forEach((child, i) => frame.draw(child, window.region(areas[i])));
    },
  };
}

export function binding(key: string, run: () => unknown, help?: string) {
  return { keys: [key], run, help };
}

export class Running {
  readonly screen: HeadlessScreen;
  readonly app: App;
  readonly ended: Promise<void>;

  constructor(root: RootWidget, rows = 12, cols = 40) {
    this.screen = openHeadless({ rows, cols });
    this.app = new App(this.screen, root);
    this.ended = this.app.run();
    this.ended.catch(() => {});
  }

  until<T>(look: () => T): Promise<T> {
    return until(look, () => this.screen.lines().join("\n"));
  }

  /** Gives some input, and waits for the frame that follows all of it. */
  async act(input: (screen: HeadlessScreen) => void): Promise<void> {
    input(this.screen);
    const { published } = this.screen.stats;
    await this.until(() =>
      !this.screen.session.input.hasWaiting && this.screen.stats.published > published
    );
  }

  press(...keys: string[]): Promise<void> {
    return this.act((screen) => screen.press(...keys));
  }

  async clickOn(text: string): Promise<void> {
    await this.screen.waitFor(text);
    const { y, x } = this.screen.find(text)!;
    await this.act((screen) => screen.click(y, x));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.app.quit();
    await this.ended.catch(() => {});
    this.screen.close();
  }
}
