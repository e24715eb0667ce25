import { defineConfig } from 'vitest/config'
import { helpersModule } from './build/helpers.js'

export default defineConfig({
  plugins: [
    {
      name: 'helpers',
      enforce: 'pre',
      load: (id) => (id.endsWith('?helpers') ? helpersModule(id) : null),
    },
  ],
  test: {
    include: ['test/**/*.test.ts', ...(process.env.ASSAY_DATA ? ['suite/**/*.test.ts'] : [])],
    globalSetup: ['test/left-out.ts', 'test/shared-folder.ts'],
    execArgv: ['--disallow-code-generation-from-strings'],
    // The default leaves a core idle, and loads the source and the compiler anew for each file.
    maxWorkers: '100%',
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
