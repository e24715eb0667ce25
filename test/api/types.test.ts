import { execFileSync } from 'node:child_process'
import { test } from 'vitest'

test('the public types say what test/api/typed.ts expects of them', () => {
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--target', 'es2022', '--module', 'nodenext']
  const tsc = ['node_modules/typescript/bin/tsc', ...flags, 'test/api/typed.ts']
  execFileSync(process.execPath, tsc, { stdio: 'inherit' })
})
