import { resolve } from '../../api/resolve.js'
import { SchemaError, type SchemaPlace } from '../../errors/schema-error.js'
import { SchemaLoader } from '../../node/schemas/loader.js'
import type { ResolveOptions, Schema } from '../../resolve/options.js'
import { defineCommand, UsageError } from '../command.js'
import { nameOfOperand, standardInput } from '../inputs.js'
import { loaderFlags, loaderOptions } from '../loader-flags.js'
import { failureOf, placeOf } from '../report/failure.js'
import { printFailure } from '../report/text.js'
import { refuseSchemaHolder } from '../schema-holder.js'
import { bundle } from './bundler.js'
import { jsonText } from './json-text.js'

export const command = defineCommand({
  usage: '[OPTIONS] SCHEMA',
  description: `Writes a schema and all that it refers to as one JSON document on standard output, which gives the
    same verdicts and needs no other file. SCHEMA is a path or URL, which may end in a #fragment, or - for standard
    input.`,
  flags: loaderFlags,
  examples: [
    ['A schema that is split over files', 'assay bundle schemas/order.yaml > order.bundle.json'],
    ['One schema of an API, as plain JSON Schema', "assay bundle 'openapi.yaml#/components/schemas/Order'"],
    ['A copy of a published schema', 'assay bundle --remote https://example.com/order.json > order.json'],
  ],
  exits: '0 if the bundle was written, 2 if it could not be.',

  async run(values, [location, ...others], terminal) {
    if (location === undefined || others.length > 0) throw new UsageError('Name one schema to bundle.')
    const options = loaderOptions(values, terminal)
    const loader = new SchemaLoader(options)
    try {
      const root = await loader.load(location === '-' ? standardInput(terminal) : location)
      refuseSchemaHolder(root)
      const { schema, caveats } = bundle(root)
      assertStandsAlone(schema, root.node.site, options)
      const text = jsonText(schema)
      for (const { place, message } of caveats) {
        printFailure(
          { severity: 'warning', ...(await placeOf(place, loader)), code: 'bundle', message },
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

/** A malformed definition that nothing uses does no harm in a file of its own, but would spoil the whole bundle. */
function assertStandsAlone(schema: Schema, place: SchemaPlace, { limits }: ResolveOptions): void {
  try {
    resolve(schema, { limits })
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error
    const reason = `The bundle would have a fault at #${error.pointer}. ${error.reason} Run "assay check" to find its source.`
    throw new SchemaError(error.code, place, reason)
  }
}
