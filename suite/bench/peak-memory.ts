import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { timeNode } from './processes.js'
import { median, rotated } from './statistics.js'

/** On Linux `maxRSS` starts from that of the parent process, so the kernel's own figure is used there. */
const REPORT_PEAK = `
  const fs = require('node:fs')
  process.on('exit', () => {
    const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : ''
    fs.writeSync(2, /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS))
  })`

/** What a whole process took: the median of its times, and the most memory in any round. */
export interface Cost {
  seconds: number
  megabytes: number
}

/** Runs Node.js with each list of arguments in turn, round after round. `folder` takes a temporary file. */
export function costsOf<Name extends string>(
  programs: Record<Name, string[]>,
  rounds: number,
  folder: string,
): Record<Name, Cost> {
  const probe = join(folder, 'peak.cjs')
  writeFileSync(probe, REPORT_PEAK)
  const runs = Object.entries<string[]>(programs).map(([name, args]) => ({
    name,
    args,
    times: [] as number[],
    peak: 0,
  }))
  for (let round = 0; round < rounds; round++) {
    for (const run of rotated(runs, round)) {
      const { milliseconds, stderr } = timeNode(['--require', probe, ...run.args])
      run.times.push(milliseconds / 1000)
      run.peak = Math.max(run.peak, (Number(stderr) * 1024) / 1e6)
    }
  }
  const costs = runs.map(({ name, times, peak }) => [name, { seconds: median(times), megabytes: peak }])
  return Object.fromEntries(costs)
}
