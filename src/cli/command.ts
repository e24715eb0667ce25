import type { Terminal } from './terminal.js'

/** 0: all is well. 1: the command found faults. 2: it could not do its job. */
export type ExitCode = 0 | 1 | 2

/** A command-line option. One with a `value` takes an argument, which the help shows by that name. */
export interface Flag {
  readonly value?: string
  readonly short?: string
  readonly multiple?: true
  readonly help: string
}

/** Options by their long names. */
export type Flags = Readonly<Record<string, Flag>>

/** What the user gave for each option. */
export type FlagValues<F extends Flags> = {
  readonly [Name in keyof F]?: F[Name] extends { multiple: true }
    ? string[]
    : F[Name] extends { value: string }
      ? string
      : boolean
}

/** A subcommand of `assay`. */
export interface Command<F extends Flags = Flags> {
  /** What follows `assay NAME` in the help. */
  readonly usage: string
  readonly description: string
  readonly flags: F
  /** Each a comment and a command line. */
  readonly examples: readonly (readonly [string, string])[]
  /** The meanings of the exit codes. */
  readonly exits: string
  /** Whatever it throws is printed as a message, with exit code 2. */
  run(values: FlagValues<F>, operands: string[], terminal: Terminal): Promise<ExitCode>
}

/** Infers the type of `run`'s values from the flags. */
export function defineCommand<const F extends Flags>(command: Command<F>): Command<F> {
  return command
}

/** A command line that makes no sense. The user is pointed to `--help`. */
export class UsageError extends Error {
  override readonly name = 'UsageError'
}
