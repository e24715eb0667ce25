import type { Command } from './command.js'

interface Listing {
  readonly summary: string
  /** A command's code loads only when it runs, so that no command slows the start of another. */
  load(): Promise<{ command: Command }>
}

/** The subcommands of `assay`. */
export const commands: Readonly<Record<string, Listing>> = {
  validate: { summary: 'Check files against a schema.', load: () => import('./validate/command.js') },
  check: { summary: 'Find faults and likely mistakes in schemas.', load: () => import('./check/command.js') },
  bundle: { summary: 'Join a schema and all that it refers to.', load: () => import('./bundle/command.js') },
  diff: {
    summary: 'Prove that a change to a schema or an API is safe, or show what it breaks.',
    load: () => import('./diff/command.js'),
  },
  sample: { summary: 'Write documents that pass a schema.', load: () => import('./sample/command.js') },
  generate: {
    summary: 'Write TypeScript types that come with their validation.',
    load: () => import('./generate/command.js'),
  },
}
