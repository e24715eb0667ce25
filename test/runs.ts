/** How many runs a slow property test takes: all in CI, and elsewhere the first fifth of the same cases. */
export function runs(full: number): number {
  return process.env.CI ? full : Math.ceil(full / 5)
}
