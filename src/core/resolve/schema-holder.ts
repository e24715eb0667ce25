import { SchemaError } from '../errors/schema-error.js'
import type { Site } from '../graph/site.js'
import { encodeFragment } from '../json/pointer.js'

/** Refuses an OpenAPI document, and any part of one that only holds schemas. Either would accept all data. */
export function refuseSchemaHolder(site: Site): void {
  const { isOpenApi, sites, resources } = site.resource.document
  if (!isOpenApi) return
  const top = resources[0]?.root
  const outermost = sites.filter(({ parent }) => parent === top).map(({ pointer }) => pointer)
  const held = outermost.filter((pointer) => pointer.startsWith(`${site.pointer}/`))
  if (site !== top && held.length === 0) return
  const named = held.find((pointer) => /^\/(?:components\/schemas|definitions)\//.test(pointer))
  const example = encodeFragment(named ?? held[0] ?? '/components/schemas/NAME')
  const subject = site === top ? 'This OpenAPI document' : 'This part of an OpenAPI document'
  const reason = `${subject} is not itself a schema, and would accept anything. Name one of its schemas with a fragment, such as ${example}.`
  throw new SchemaError('invalid-schema', site, reason)
}
