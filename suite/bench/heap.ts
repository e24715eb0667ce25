import { GCProfiler } from 'node:v8'

/** The bytes of heap that survive collection. The process needs `--expose-gc`. */
export function liveBytes(): number {
  if (!globalThis.gc) throw new Error('Measuring the heap needs --expose-gc.')
  // What a weak callback lets go of is freed only by the next collection.
  for (let pass = 0; pass < 3; pass++) globalThis.gc()
  return process.memoryUsage().heapUsed
}

/** The bytes of heap that a call allocates, kept or not: an upper bound on its peak. */
export function allocatedBytes(call: () => void): number {
  const profiler = new GCProfiler()
  profiler.start()
  const before = process.memoryUsage().heapUsed
  call()
  const grown = process.memoryUsage().heapUsed - before
  return profiler
    .stop()
    .statistics.reduce(
      (sum, { beforeGC, afterGC }) =>
        sum + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
      grown,
    )
}
