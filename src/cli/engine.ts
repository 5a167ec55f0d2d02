/**
 * For a transform on several threads. Each compiles the same code anew, on cores that are all busy;
 * with less inlining that ends sooner, and the run takes a tenth less time. The flag is V8's own,
 * so it is set only where it was measured.
 */
export async function shortenWarmUp(jobs: number): Promise<void> {
  if (jobs > 1 && process.versions.v8.startsWith("11."))
    (await import("node:v8")).setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}
