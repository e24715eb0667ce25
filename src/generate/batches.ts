/** Far below the number of files that a process may have open. */
const BATCH_SIZE = 64

/** Runs a task for each item, some at a time. If several fail, it throws the failure of the first. */
export async function inBatches<T, R>(items: readonly T[], task: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = []
  for (let start = 0; start < items.length; start += BATCH_SIZE) {
    for (const outcome of await Promise.allSettled(items.slice(start, start + BATCH_SIZE).map(task))) {
      if (outcome.status === 'rejected') throw outcome.reason
      results.push(outcome.value)
    }
  }
  return results
}
