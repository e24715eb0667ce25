import { copyFile, readFile } from 'node:fs/promises'
import { relative, resolve } from 'node:path'
import type { Plugin } from 'esbuild'
import { defineConfig } from 'tsup'

/** Imports `file.ts?raw` as its text, as Vitest does. Standalone validators get their helpers that way. */
const sourceText: Plugin = {
  name: 'source-text',
  setup(build) {
    build.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: relative('.', resolve(resolveDir, path.slice(0, -'?raw'.length))),
      namespace: 'raw',
      suffix: '?raw',
    }))
    build.onLoad({ filter: /./, namespace: 'raw' }, async ({ path }) => ({
      contents: await readFile(path, 'utf8'),
      loader: 'text',
    }))
  },
}

/**
 * Inlines only the resolver of uri-js. Its `resolve` never uses the handlers of schemes or punycode, but its own entry
 * would put them in every bundle. The package stays a dependency, so that audits see it.
 */
const uriResolver: Plugin = {
  name: 'uri-resolver',
  setup(build) {
    build.onResolve({ filter: /^uri-js$/ }, () => ({
      path: resolve('node_modules/uri-js/dist/esnext/uri.js'),
    }))
    build.onResolve({ filter: /^punycode$/ }, ({ path }) => ({ path, namespace: 'unused' }))
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'export default {}' }))
  },
}

/** What programs import. Only these need declarations. */
const library = {
  index: 'src/index.ts',
  idn: 'src/idn/index.ts',
  regex: 'src/regex/index.ts',
  fastify: 'src/fastify/index.ts',
  node: 'src/node/index.ts',
  generate: 'src/generate/index.ts',
}

export default defineConfig({
  entry: { ...library, assay: 'src/cli/main.ts', 'assay-worker': 'src/cli/validate/screening/worker.ts' },
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Checking the types is `npm run typecheck`'s job, and would take most of the build's time.
  dts: { entry: library, compilerOptions: { stripInternal: true, noCheck: true } },
  clean: true,
  // The entries share one copy of the core, so `instanceof SchemaError` holds across them.
  splitting: true,
  // Has Rollup write the CommonJS chunks. The default route turns `?.` and `??` into slow helper calls.
  treeshake: true,
  esbuildPlugins: [sourceText, uriResolver],
  // The meta-schemas come from a development dependency.
  noExternal: ['json-schema-library', 'uri-js', /^punycode$/],
  onSuccess: () => copyFile('node_modules/uri-js/LICENSE', 'dist/uri-js.LICENSE'),
})
