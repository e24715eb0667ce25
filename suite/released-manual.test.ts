import { execFileSync } from 'node:child_process'
import { test } from 'vitest'
import { runPage } from '../test/docs/page.js'
import { projectRoot } from '../test/docs/scratch.js'

/** Programs that were written against this commit keep working. Its manual is read from the history. */
const RELEASE = '26711c6'

/** What a page showed that is no promise, by page: here, the inside of a generated function. */
const UNPROMISED = { 'docs/standalone.md': /^ {2}let required = 0$.*?^ {2}return required === 1$/ms }

const git = (...args) => execFileSync('git', args, { cwd: projectRoot, encoding: 'utf8' })
const pages = git('ls-tree', '-r', '--name-only', RELEASE)
  .split('\n')
  .filter((name) => name.endsWith('.md'))

test.concurrent.for(pages)(`the examples of %s at ${RELEASE} still hold`, async (page) => {
  const text = git('show', `${RELEASE}:${page}`)
  await runPage(page, page in UNPROMISED ? text.replace(UNPROMISED[page], '...') : text)
})
