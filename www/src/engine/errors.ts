export function isTrap(error: unknown): boolean {
  return (
    (typeof WebAssembly === "object" && error instanceof WebAssembly.RuntimeError) ||
    error instanceof RangeError
  );
}

export function messageOf(error: unknown): string {
  if (isTrap(error))
    return "The input could not be handled: it may be damaged, or too large for this computer's memory.";
  return error instanceof Error ? error.message : String(error);
}
