import { defineConfig } from 'tsup'

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    idn: 'src/idn/index.ts',
    node: 'src/node/index.ts',
    generate: 'src/generate/index.ts',
    assay: 'src/cli/main.ts',
  },
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
  clean: true,
  // The entries share one copy of the core, so `instanceof SchemaError` holds across them.
  splitting: true,
  // Has Rollup write the CommonJS chunks. The default route turns `?.` and `??` into slow helper calls.
  treeshake: true,
  // The meta-schemas come from a development dependency.
  noExternal: ['json-schema-library'],
})
