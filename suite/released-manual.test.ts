import { execFileSync } from 'node:child_process'
import { describe, test } from 'vitest'
import { runPage } from '../test/docs/page.js'
import { projectRoot } from '../test/docs/scratch.js'

/** A generated model with defaults now has a further type for the result of `cast`, which changes these two lines. */
const MODEL_ANNOTATION = [
  /^import type \{ Model \} from 'json-assay'$/m,
  /^\n\/\*\* Someone .*\nexport const User: .*$/m,
]

/**
 * Programs that were written against these commits keep working. Their manuals are read from the history.
 * Beside each page is the text of generated code that it showed, and that no program can depend on.
 */
const RELEASES = {
  '26711c6': {
    'docs/generate.md': MODEL_ANNOTATION,
    'docs/standalone.md': [/^ {2}let required = 0$.*?^ {2}return required === 1$/ms],
  },
  '90291c5': { 'docs/generate.md': MODEL_ANNOTATION },
}

const git = (...args) => execFileSync('git', args, { cwd: projectRoot, encoding: 'utf8' })

describe.for(Object.entries(RELEASES))('the manual at %s', ([release, unpromised]) => {
  const pages = git('ls-tree', '-r', '--name-only', release)
    .split('\n')
    .filter((name) => name.endsWith('.md'))

  test.concurrent.for(pages)('the examples of %s still hold', async (page) => {
    let text = git('show', `${release}:${page}`)
    for (const part of unpromised[page] ?? []) text = text.replace(part, '...')
    await runPage(page, text)
  })
})
