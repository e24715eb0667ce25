import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

/** In kB. */
export interface Size {
  minified: number
  gzipped: number
}

export function sizeOf(code: string): Size {
  return { minified: Buffer.byteLength(code) / 1000, gzipped: gzipSync(code, { level: 9 }).length / 1000 }
}

/** A program and all that it imports from the built package, as it would go to a browser. */
export async function bundled(program: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: program, resolveDir: process.cwd() },
    // The project's own settings would lead `json-assay` to the sources, not to `dist`.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  })
  return outputFiles.map(({ text }) => text).join('')
}
