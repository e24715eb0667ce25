import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', ...(process.env.ASSAY_DATA ? ['suite/**/*.test.ts'] : [])],
    globalSetup: 'test/left-out.ts',
    execArgv: ['--disallow-code-generation-from-strings'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
