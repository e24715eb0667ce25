import { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url))

/** A new folder in which the built package and its development dependencies seem installed. */
export function createScratch(): { folder: string; path: string } {
  const folder = mkdtempSync(join(tmpdir(), 'assay-docs-'))
  const installed = join(projectRoot, 'node_modules')
  const modules = join(folder, 'node_modules')
  const commands = join(modules, '.bin')
  mkdirSync(commands, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n')

  symlinkSync(projectRoot, join(modules, 'json-assay'))
  for (const name of readdirSync(installed)) {
    if (!name.startsWith('.')) symlinkSync(join(installed, name), join(modules, name))
  }

  const addCommand = (name: string, script: string) =>
    writeFileSync(join(commands, name), `#!/bin/sh\n${script} "$@"\n`, { mode: 0o755 })
  const { bin = {} } = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'))
  for (const [name, file] of Object.entries(bin)) {
    addCommand(name, `exec node "$(dirname "$0")/../json-assay/${file}"`)
  }
  // The real npx would download a command that is missing.
  addCommand('npx', 'exec')

  return { folder, path: [commands, join(installed, '.bin'), process.env.PATH].join(delimiter) }
}
