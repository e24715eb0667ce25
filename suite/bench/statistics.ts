export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2
}

export function least(values: readonly number[]): number {
  return Math.min(...values)
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)
}

/** The mean milliseconds of a call, over as many calls as fill the given time. */
export function millisecondsPerCall(call: () => void, fill: number): number {
  const start = performance.now()
  for (let calls = 1; ; calls++) {
    call()
    const elapsed = performance.now() - start
    if (elapsed >= fill) return elapsed / calls
  }
}

/** The order for a round: each takes a turn at going first. */
export function rotated<T>(items: readonly T[], round: number): T[] {
  const first = round % items.length
  return [...items.slice(first), ...items.slice(0, first)]
}
