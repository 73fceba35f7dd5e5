import { assertEquals } from "@std/assert";
import { findSignalKey } from "../../../core/protocol/signal_keys.ts";
import { bytesOf, Decoder } from "../../../term/input/decoder.ts";
import { signalOfKey } from "../../../term/input/keys.ts";

const SIGNALS = {
  "99;5u": "SIGINT",
  "99;197u": "SIGINT",
  "1089::99;5u": "SIGINT",
  "99::105;5:1u": "SIGINT",
  "27;5;67~": "SIGINT",
  "122;5u": "SIGTSTP",
  "27;5;92~": "SIGQUIT",
  "106::99;5u": undefined,
  "99;6u": undefined,
  "99;7u": undefined,
  "99;;99u": undefined,
  "99999999;5u": undefined,
  "3;5~": undefined,
};

Deno.test("the worker's matcher and the decoder agree on which keys are signals", () => {
  for (const [body, signal] of Object.entries(SIGNALS)) {
    const found = findSignalKey(`ab\x1b[A\x1b[${body}c`);
    assertEquals(found, signal && { signal, start: 5, end: 7 + body.length }, body);
    const tokens = [];
    new Decoder({ token: (token) => tokens.push(token) }).feed(bytesOf(`\x1b[${body}`));
    assertEquals(tokens.map(signalOfKey)[0], signal, body);
  }
});

Deno.test("a repeat or a release is found, and has no signal", () => {
  for (const action of [2, 3]) {
    assertEquals(findSignalKey(`\x1b[99;5:${action}u`), { signal: undefined, start: 0, end: 9 });
  }
});
