import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import type { LineShortcuts } from '../../node/read/input.js'
import type { Screen } from '../../node/read/lines.js'
import type { SchemaLoader } from '../../node/schemas/loader.js'
import type { Terminal } from '../terminal.js'
import { passes } from './passes.js'

/** Below this size, a second thread takes longer to start and warm up than it saves. */
const LARGE_FILE = 64 * 1024 * 1024

/** How to get past the valid lines of a file quickly. */
export function shortcutsFor(
  schema: ResolvedSchema,
  size: number | undefined,
  loader: SchemaLoader,
  terminal: Terminal,
): LineShortcuts {
  const skip = passes(schema)
  const { workerScript } = terminal.host
  if (!workerScript || size === undefined || size < LARGE_FILE) return { skip }
  const screen: Screen = async function* (blocks) {
    const [{ availableParallelism }, { jobFor }, { secondThread }] = await Promise.all([
      import('node:os'),
      import('./screening/job.js'),
      import('./screening/second-thread.js'),
    ])
    if (availableParallelism() < 2) return yield* blocks
    yield* secondThread(workerScript, jobFor(schema, loader), (message) => terminal.warn(message))(blocks)
  }
  return { skip, screen }
}
