import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { type ContractFailure, contract } from 'json-assay/openapi'
import { readJson } from '../../data.js'
import { gitHubDocumentPath, octokitPath } from '../octokit.js'
import type { Section } from '../section.js'
import { printTable } from '../table.js'

/** A request and its response, as `@octokit/fixtures` has recorded them. */
interface Exchange {
  readonly scope: string
  readonly method: string
  readonly path: string
  readonly reqheaders: Record<string, string>
  readonly body: unknown
  readonly status: number
  readonly headers: Record<string, string>
  readonly response: unknown
}

function recordedExchanges(): Exchange[] {
  const folder = octokitPath('fixtures', 'scenarios', 'api.github.com')
  return readdirSync(folder).flatMap((name) =>
    readJson<Exchange[]>(join(folder, name, 'normalized-fixture.json')),
  )
}

/** Recorded traffic against GitHub's own document: how much passes, and every fault of what does not. */
export const gitHubTraffic: Section = async () => {
  const api = contract(readJson<object>(gitHubDocumentPath()))
  const exchanges = recordedExchanges()
  const passed = { request: 0, response: 0 }
  const faults = new Map<string, number>()

  function note(subject: string, { errors }: ContractFailure): void {
    const lines = errors.map(
      ({ in: part, path, message }) => `${subject}: ${part} ${path.replace(/\/\d+/g, '/*')}: ${message}`,
    )
    for (const line of new Set(lines)) faults.set(line, (faults.get(line) ?? 0) + 1)
  }

  for (const { scope, method, path, reqheaders, body, status, headers, response } of exchanges) {
    const request = { method, url: scope + path, headers: reqheaders, body }
    const asked = await api.checkRequest(request)
    if (asked.valid) passed.request++
    else note(`${asked.operationId ?? `${method} ${scope}${path.replace(/\?.*/, '')}`}, request`, asked)
    if (asked.operationId === undefined) continue
    const answered = await api.checkResponse(request, { status, headers, body: response })
    if (answered.valid) passed.response++
    else note(`${asked.operationId}, ${status}`, answered)
  }

  printTable(
    "Recorded traffic against GitHub's document",
    ['', 'count'],
    Object.entries({
      exchanges: exchanges.length,
      'requests that pass': passed.request,
      'responses that pass': passed.response,
    }).map(([name, count]) => [name, String(count)]),
  )
  console.log(`\n${[...faults].map(([line, count]) => `- ${count} × ${line}`).join('\n')}`)
  return []
}
