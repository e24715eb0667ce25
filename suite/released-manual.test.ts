import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { runPage } from '../test/docs/page.js'
import { projectRoot } from '../test/docs/scratch.js'

/** Programs that were written against this commit keep working. Its manual is read from the history. */
const RELEASE = '26711c6'

/** The wording that has changed since, by page: what that page shows, and what is said today. */
const REWORDED = {}

const git = (...args) => execFileSync('git', args, { cwd: projectRoot, encoding: 'utf8' })
const pages = git('ls-tree', '-r', '--name-only', RELEASE)
  .split('\n')
  .filter((name) => name.endsWith('.md'))

test.concurrent.for(pages)(`the examples of %s at ${RELEASE} still hold`, async (page) => {
  let text = git('show', `${RELEASE}:${page}`)
  for (const [before, now] of REWORDED[page] ?? []) {
    expect(text).toContain(before)
    text = text.replaceAll(before, () => now)
  }
  await runPage(page, text)
})
