import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** The build writes each copy of a reader on a line of its own. The last of each kind has no comma, and stays. */
const COPY = /^function\(.*\},\n/gm

/** Makes a folder like `dist` with one copy of each reader, to show what the others cost, and returns its path. */
export function buildWithoutCopies(): string {
  const home = 'suite/.build/without-copies'
  const folder = `${home}/dist`
  rmSync(home, { recursive: true, force: true })
  cpSync('dist', folder, { recursive: true })
  cpSync('package.json', `${home}/package.json`)
  for (const name of readdirSync(folder)) {
    const file = join(folder, name)
    writeFileSync(file, readFileSync(file, 'utf8').replace(COPY, ''))
  }
  return folder
}
