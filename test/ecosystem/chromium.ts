import { execFile } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { promisify } from 'node:util'

/** The browser that `CHROMIUM` names, or else the one on the PATH. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  return (
    process.env.CHROMIUM ||
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  )
}

/** The HTML of a page on this machine, once its scripts have run. */
export async function renderPage(chromium: string, url: string): Promise<string> {
  const profile = mkdtempSync(join(tmpdir(), 'assay-chromium-'))
  const flags = [
    '--headless',
    '--disable-gpu',
    '--no-first-run',
    `--user-data-dir=${profile}`,
    // The browser's own services would otherwise call home.
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    // Chromium refuses to start its sandbox as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ]
  try {
    const { stdout } = await promisify(execFile)(chromium, [...flags, '--dump-dom', url], { timeout: 90_000 })
    return stdout
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 })
  }
}
