import { once } from 'node:events'
import { printable } from '../core/json/printable.js'
import type { Chunks } from '../node/read/bytes.js'

type Stream = NodeJS.WritableStream & { readonly isTTY?: boolean; readonly columns?: number }

/** What the command uses of the process that it runs in. */
export interface Host {
  readonly stdin: Chunks & { readonly isTTY?: boolean }
  readonly stdout: Stream
  readonly stderr: Stream
  readonly env: Readonly<Record<string, string | undefined>>
  /** The path of the built `validate/screening/worker.ts`. Without it, all work is done in one thread. */
  readonly workerScript?: string
}

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const

/** Colours a text, or leaves it as it is where colour is off. */
export type Paint = (style: keyof typeof STYLES, text: string) => string

/** The command's streams, with a status line that stays out of the way of everything else. */
export class Terminal {
  private statusShown = false
  private congested = false

  constructor(readonly host: Host) {}

  out(text: string): void {
    this.status('')
    this.congested = !this.host.stdout.write(text)
  }

  err(text: string): void {
    this.status('')
    this.host.stderr.write(text)
  }

  warn(message: string): void {
    this.err(`assay: warning: ${printable(message)}\n`)
  }

  /** Waits for a slow reader, so that output does not pile up in memory. */
  async drain(): Promise<void> {
    const { stdout } = this.host
    if (this.congested && 'writableNeedDrain' in stdout && stdout.writableNeedDrain)
      await once(stdout, 'drain')
    this.congested = false
  }

  /** Whether someone is watching who can see a status line. */
  get interactive(): boolean {
    return this.host.stderr.isTTY === true && this.host.env.TERM !== 'dumb'
  }

  /** Replaces the status line. An empty text removes it. */
  status(text: string): void {
    if (text === '' && !this.statusShown) return
    const { stderr } = this.host
    // A line that wraps could not be erased.
    stderr.write(`\r\x1b[K${printable(text).slice(0, (stderr.columns || 80) - 1)}`)
    this.statusShown = text !== ''
  }

  paint(stream: 'stdout' | 'stderr'): Paint {
    const { NO_COLOR, FORCE_COLOR, TERM } = this.host.env
    const wanted = FORCE_COLOR
      ? !/^(?:0|false)$/.test(FORCE_COLOR)
      : this.host[stream].isTTY && TERM !== 'dumb'
    if (NO_COLOR || !wanted) return (_, text) => text
    return (style, text) => `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m`
  }
}
