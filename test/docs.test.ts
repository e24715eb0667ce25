import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'vitest'
import { runPage } from './docs/page.js'
import { projectRoot } from './docs/scratch.js'

const pages = [
  ...readdirSync(projectRoot),
  ...readdirSync(join(projectRoot, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'))

test.concurrent.for(pages)('the examples of %s are right', async (page) => {
  await runPage(page, readFileSync(join(projectRoot, page), 'utf8'))
})
