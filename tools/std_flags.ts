// Prints the Deno flags that make `@std/assert` and `@std/cli` resolve without the network:
// the real packages when Deno's cache has them, and otherwise the stand-ins in std_fallback/.

const cached = new Deno.Command(Deno.execPath(), {
  args: ["run", "--cached-only", "--no-check", `${import.meta.dirname}/std_fallback/probe.ts`],
  stdout: "null",
  stderr: "null",
}).outputSync().success;

if (!cached) {
  console.error("@std is not in Deno's cache (`deno install` fetches it): using small stand-ins.");
  console.log("--import-map=tools/std_fallback/import_map.json");
}
