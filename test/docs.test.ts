import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { blocksOf } from './docs/blocks.js'
import { runPage } from './docs/page.js'
import { projectRoot } from './docs/scratch.js'

const pages = [
  ...readdirSync(projectRoot),
  ...readdirSync(join(projectRoot, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'))

test.concurrent.for(pages)('the examples of %s are right', async (page) => {
  await runPage(page, readFileSync(join(projectRoot, page), 'utf8'))
})

test("the README's first command prints what the README shows", () => {
  const blocks = blocksOf(readFileSync(join(projectRoot, 'README.md'), 'utf8'))
  const [command, output] = blocks.slice(blocks.findIndex(({ language }) => language === 'sh'))
  const env = { ...process.env, NO_COLOR: '1' }
  const run = spawnSync(command.text.replace('npm ci && ', ''), { shell: true, cwd: projectRoot, env })
  expect(run.stdout.toString()).toBe(output.text)
  expect(run.status).toBe(1)
})

test.for(pages)('the links of %s lead to a page and a heading', (page) => {
  const text = readFileSync(join(projectRoot, page), 'utf8')
  for (const [link, file, anchor] of text.matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
    const target = readFileSync(join(projectRoot, file ? join(dirname(page), file) : page), 'utf8')
    const headings = [...target.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
    if (anchor) expect(headings, link).toContain(anchor)
  }
})
