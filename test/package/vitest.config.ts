import { defineConfig } from 'vitest/config'

// Apart from the other tests, as it rebuilds `dist` and needs the registry.
export default defineConfig({
  test: { include: ['test/package/*.check.ts'], testTimeout: 300_000, hookTimeout: 600_000 },
})
