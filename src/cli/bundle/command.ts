import { openApiDialect } from '../../core/dialects/openapi.js'
import type { Repair } from '../../core/graph/repair.js'
import { type PreparedRoot, SchemaLoader } from '../../node/schemas/loader.js'
import { joinApi } from '../../tools/bundle/api/join-api.js'
import {
  BUNDLE_DRAFTS,
  type Bundle,
  type BundleOptions,
  resolveAndBundle,
} from '../../tools/bundle/bundle.js'
import { choice } from '../arguments.js'
import { defineCommand, UsageError } from '../command.js'
import { nameOfOperand, schemaSource } from '../inputs.js'
import { jsonText } from '../json-text.js'
import { loaderFlags, loaderOptions } from '../loader-flags.js'
import { summaryOf } from '../repairs.js'
import { withFlags } from '../report/advice.js'
import { failureOf, placeOf } from '../report/failure.js'
import { printFailure } from '../report/text.js'

export const command = defineCommand({
  usage: '[OPTIONS] SCHEMA',
  description: `Writes a schema and all that it refers to as one JSON document on standard output, which gives the
    same verdicts and needs no other file. SCHEMA is a path or URL, which may end in a #fragment, or - for standard
    input. An OpenAPI document with no fragment is joined as a whole, with the files that it is split over.`,
  flags: {
    to: { value: 'DRAFT', help: 'Write everything in 2020-12, 2019-09 or 7.' },
    inline: { help: 'Replace each reference by its target, except where the schema recurs.' },
    ...loaderFlags,
  },
  examples: [
    ['A schema that is split over files', 'assay bundle schemas/order.yaml > order.bundle.json'],
    ['An old schema in the latest draft', 'assay bundle --to 2020-12 order.draft-04.json > order.json'],
    ['An API that is split over files', 'assay bundle openapi.yaml > openapi.json'],
    ['One schema of an API, as plain JSON Schema', "assay bundle 'openapi.yaml#/components/schemas/Order'"],
    ['A copy of a published schema', 'assay bundle --remote https://example.com/order.json > order.json'],
  ],
  exits: '0 if the bundle was written, 2 if it could not be.',

  async run(values, [location, ...others], terminal) {
    if (location === undefined || others.length > 0) throw new UsageError('Name one schema to bundle.')
    const wanted = { draft: choice('to', values.to, BUNDLE_DRAFTS), inline: values.inline }
    const repairs: Repair[] = []
    const loader = new SchemaLoader({
      ...loaderOptions(values, terminal),
      onRepair: (repair) => repairs.push(repair),
    })
    try {
      const prepared = await loader.prepare(schemaSource(location, terminal))
      const { schema, warnings } = await bundled(prepared, wanted)
      const text = jsonText(schema)
      for (const line of summaryOf(repairs, true)) terminal.warn(line)
      for (const { place, message, advice = [] } of warnings) {
        printFailure(
          {
            severity: 'warning',
            ...(await placeOf(place, loader)),
            code: 'bundle',
            message: withFlags(message, advice),
          },
          terminal,
        )
      }
      terminal.out(`${text}\n`)
      return 0
    } catch (error) {
      printFailure(await failureOf(error, nameOfOperand({ location }), loader), terminal)
      return 2
    }
  },
})

/** An OpenAPI document is in no draft and keeps its references, so with `--to` or `--inline`, a schema must be named. */
function bundled({ schema, options }: PreparedRoot, wanted: BundleOptions): Promise<Bundle> {
  const isWholeApi = openApiDialect(schema) && !options.entrypoint && !wanted.draft && !wanted.inline
  return isWholeApi ? joinApi(schema, options) : resolveAndBundle(schema, options, wanted)
}
