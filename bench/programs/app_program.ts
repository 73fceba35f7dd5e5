// What the loop of frames needs of a dashboard that Mullion draws, perhaps as an App.
import type { Screen } from "../../mod.ts";
import { type Program, sleep } from "./frame_loop.ts";

export function appProgram(screen: Screen, draw: Program["draw"]): Program {
  return {
    draw,
    async flush(): Promise<void> {
      // An app may owe a frame.
      await sleep(20);
      screen.flush();
    },
    write: (bytes) => Deno.stdout.writeSync(bytes),
  };
}
