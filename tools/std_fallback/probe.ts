// Loads only when both packages resolve.
import "@std/assert";
import "@std/cli";
