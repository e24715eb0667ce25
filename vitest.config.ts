import { defineConfig } from 'vitest/config'

export default defineConfig({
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
