import { Pending } from '../../resolve/sources.js'

/** Tries some work until it has all its documents. Like `Linker.link`, it yields when there are some to fetch. */
export function* whenFetched<T>(work: () => T): Generator<void, T> {
  for (;;) {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof Pending)) throw error
      yield
    }
  }
}
