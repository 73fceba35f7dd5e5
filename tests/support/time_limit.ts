// Preloaded before every test file, so that a test that hangs fails by name.

const LIMIT_MS = 180_000 * Number(Deno.env.get("MULLION_EFFORT") || 1);
const { test } = Deno;

function limited(first, fn) {
  const definition = typeof first === "string" ? { name: first, fn } : first;
  test({ timeout: LIMIT_MS, ...definition });
}

Deno.test = Object.assign(limited, test);
