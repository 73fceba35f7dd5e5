// What may be read without asking. Nothing here ever prompts for a permission.

export type Environment = (name: string) => string | undefined;

export function isPermitted(descriptor: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(descriptor).state === "granted";
}

/** A variable's value. Undefined if it is unset or empty, or may not be read. */
export function readVariable(name: string): string | undefined {
  // Deno lets every program read this one.
  const permitted = name === "NO_COLOR" || isPermitted({ name: "env", variable: name });
  return permitted && Deno.env.get(name) || undefined;
}

/** A variable that holds a whole number from `least` to `most`. */
export function readNumber(name: string, least: number, most: number): number | undefined {
  const value = Number(readVariable(name));
  return Number.isInteger(value) && value >= least && value <= most ? value : undefined;
}

/** A file's bytes. Undefined if it may not or cannot be read, or is larger than `limit`. */
export function readSmallFile(path: string, limit: number): Uint8Array | undefined {
  if (!isPermitted({ name: "read", path })) return undefined;
  try {
    const { isFile, size } = Deno.statSync(path);
    return isFile && size <= limit ? Deno.readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

export function exit(status: number): never {
  Deno.exit(status);
}
