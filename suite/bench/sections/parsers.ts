import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { costsOf } from '../peak-memory.js'
import { ASSAY, inTemporaryFolder } from '../processes.js'
import type { Section, Target } from '../section.js'
import { printTable } from '../table.js'

const SCHEMA = {
  properties: {
    services: {
      items: {
        required: ['name', 'port'],
        properties: {
          name: { type: 'string' },
          port: { type: 'integer' },
          tags: { items: { type: 'string' } },
        },
      },
    },
  },
}

/** A list of services in each syntax, with the library that only parses it and the ratio to stay within. */
const SYNTAXES = [
  {
    ending: 'yaml',
    peer: 'js-yaml',
    parse: 'load',
    limit: 1.5,
    head: 'services:\n',
    item: (n: number) => `  - name: service-${n}
    image: "registry.example.com/app:${n % 97}"
    port: ${1024 + (n % 5000)}
    weight: ${(n % 100) / 8}
    enabled: ${n % 3 > 0}
    since: 2024-01-${10 + (n % 18)}T03:04:05Z
    tags: [web, tier-${n % 5}]
    limits:
      cpu: ${n % 8}
      memory: ${n % 64}Gi
`,
  },
  {
    ending: 'toml',
    peer: 'smol-toml',
    parse: 'parse',
    limit: 2,
    head: '',
    item: (n: number) => `[[services]]
name = "service-${n}"
image = "registry.example.com/app:${n % 97}"
port = ${1024 + (n % 5000)}
weight = ${(n % 100) / 8}
enabled = ${n % 3 > 0}
since = 2024-01-${10 + (n % 18)}T03:04:05Z
tags = ["web", "tier-${n % 5}"]
limits = { cpu = ${n % 8}, memory = "${n % 64}Gi" }

`,
  },
]

/** The command on one large file of each syntax, against a process that only parses it. */
function parsing(megabytes: number, maxRounds: number): Section {
  return async ({ rounds }) =>
    inTemporaryFolder((folder) => {
      const schema = join(folder, 'schema.json')
      writeFileSync(schema, JSON.stringify(SCHEMA))
      const rows: (string | number)[][] = []
      const targets: Target[] = []
      for (const { ending, peer, parse, limit, head, item } of SYNTAXES) {
        const file = join(folder, `services.${ending}`)
        let text = head
        for (let n = 0; text.length < megabytes * 1e6; n++) text += item(n)
        writeFileSync(file, text)
        const programs = {
          ours: [ASSAY, 'validate', '--max-bytes', '64MB', '-s', schema, file],
          theirs: ['-e', `require('${peer}').${parse}(fs.readFileSync(process.argv[1], 'utf8'))`, file],
        }
        const { ours, theirs } = costsOf(programs, Math.min(rounds, maxRounds), folder)
        rows.push(
          [ending, 'assay validate', ours.seconds, ours.megabytes],
          [ending, peer, theirs.seconds, theirs.megabytes],
        )
        const of = `${megabytes} MB of ${ending.toUpperCase()}`
        targets.push(
          { measure: `${of}, time to ${peer}`, value: ours.seconds / theirs.seconds, limit },
          { measure: `${of}, peak memory to ${peer}`, value: ours.megabytes / theirs.megabytes, limit },
        )
      }
      printTable(
        `One file of ${megabytes} MB, as a whole process`,
        ['syntax', 'program', 'seconds', 'peak MB'],
        rows,
      )
      return targets
    })
}

export const parsers = parsing(5, 3)

/** Ten times the size, to show that the cost grows in proportion. */
export const largeParsers = parsing(50, 1)
