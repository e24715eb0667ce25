import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { check_compat, initSync } from 'jsoncompat'
import type { VersionPair } from '../versions.js'
import { defineJob, Timeout } from './jobs.js'

export const DIFF_PEERS = ['json-schema-diff', 'jsoncompat'] as const

/** `failed` stands for an error, a crash and a time-out alike. */
export type PeerVerdict = 'compatible' | 'breaking' | 'failed'

type Question = Pick<VersionPair, 'before' | 'after'> & { peer: (typeof DIFF_PEERS)[number] }

const SECONDS_FOR_A_PAIR = 5

const startPeer = defineJob('diff', () => {
  const require = createRequire(import.meta.url)
  const { diffSchemas } = require('json-schema-diff')
  initSync({ module: readFileSync(require.resolve('jsoncompat/jsoncompat_wasm_bg.wasm')) })
  return async ({ peer, before, after }: Question): Promise<boolean> =>
    peer === 'jsoncompat'
      ? check_compat(JSON.stringify(before), JSON.stringify(after), 'deserializer')
      : !(await diffSchemas({ sourceSchema: before, destinationSchema: after })).removalsFound
})

/** What a peer says of each pair. It runs in a process of its own, as some pairs make it hang. */
export async function verdictsOf(
  peer: Question['peer'],
  pairs: readonly VersionPair[],
): Promise<PeerVerdict[]> {
  // json-schema-diff checks schemas with Ajv, so it needs a process that may generate code.
  let worker = await startPeer('ajv')
  const verdicts: PeerVerdict[] = []
  for (const { before, after } of pairs) {
    try {
      verdicts.push(
        (await worker.ask({ peer, before, after }, SECONDS_FOR_A_PAIR)) ? 'compatible' : 'breaking',
      )
    } catch (error) {
      verdicts.push('failed')
      // A trap leaves WebAssembly's memory in no state for the next pair.
      if (!(error instanceof Timeout) && !/ended with|RuntimeError|RangeError/.test(String(error))) continue
      worker.stop()
      worker = await startPeer('ajv')
    }
  }
  worker.stop()
  return verdicts
}
