import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'
import { generate } from 'json-assay/generate'

/** The standalone model of a schema, bundled into one ES module whose default export it is. */
export async function bundleStandalone(
  schema: object,
  { formats, minify }: { formats: boolean; minify: boolean },
): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'assay-bench-'))
  try {
    const input = join(folder, 'schema.json')
    await writeFile(input, JSON.stringify(schema))
    const { models } = await generate(input, { out: join(folder, 'out'), standalone: true, formats })
    const { outputFiles } = await build({
      stdin: { contents: `export { ${models[0]} as default } from './out/index.js'`, resolveDir: folder },
      bundle: true,
      minify,
      format: 'esm',
      write: false,
      logLevel: 'error',
    })
    return outputFiles.map(({ text }) => text).join('')
  } finally {
    await rm(folder, { recursive: true })
  }
}
