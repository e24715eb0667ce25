import { fork } from 'node:child_process'
import { type ContenderName, contenders, type Prepare } from './contenders.js'

/** A contender's own process, doing one job. */
export interface Worker<Question, Answer> {
  /** Rejects with what the job throws, or with a {@link Timeout}, which also ends the process. */
  ask(question: Question, seconds?: number): Promise<Answer>
  stop(): void
}

export class Timeout extends Error {}

type Job<Question, Answer> = (prepare: Prepare) => (question: Question) => Answer | Promise<Answer>
type Reply<Answer> = { answer: Answer } | { error: string }

const jobs = new Map<string, Job<never, unknown>>()

/**
 * Names work that runs in a contender's process, and returns the function that starts one. The process runs
 * this same bundle, so it finds the job under the same name. Questions and answers travel as JSON.
 */
export function defineJob<Question, Answer>(
  name: string,
  job: Job<Question, Answer>,
  nodeFlags: string[] = [],
) {
  jobs.set(name, job)
  return async (contender: ContenderName, formats = false): Promise<Worker<Question, Answer>> => {
    const guard = contenders[contender].codegen ? [] : ['--disallow-code-generation-from-strings']
    const child = fork(new URL(import.meta.url), ['--job', name, contender, String(formats)], {
      execArgv: [...process.execArgv, ...guard, ...nodeFlags],
    })
    const nextReply = (seconds: number) =>
      new Promise<Answer>((resolve, reject) => {
        const timer = setTimeout(() => {
          reject(new Timeout(`over ${seconds} s`))
          child.kill('SIGKILL')
        }, seconds * 1000)
        const onExit = (code: number | null, signal: string | null) =>
          onReply({ error: `The process of ${contender} ended with ${signal ?? code}.` })
        const onReply = (reply: Reply<Answer>) => {
          clearTimeout(timer)
          child.off('exit', onExit).off('message', onReply)
          if ('error' in reply) reject(new Error(reply.error))
          else resolve(reply.answer)
        }
        child.on('exit', onExit).on('message', onReply)
      })

    await nextReply(60)
    return {
      ask(question, seconds = 300) {
        child.send({ question })
        return nextReply(seconds)
      },
      // It then ends by itself, which lets `--cpu-prof` write its profile.
      stop: () => void (child.connected && child.disconnect()),
    }
  }
}

/** The main function of a contender's process. */
export async function serveJob(name: string, contender: ContenderName, formats: boolean): Promise<void> {
  const job = jobs.get(name)
  if (!job) throw new Error(`There is no job named ${name}.`)
  const answer = job(await contenders[contender].load(formats))
  process.on('message', async ({ question }: { question: never }) => {
    try {
      process.send?.({ answer: await answer(question) })
    } catch (error) {
      process.send?.({ error: String(error) })
    }
  })
  process.send?.({ answer: 'ready' })
}

/** Asks one question of a new process. */
export async function askOnce<Question, Answer>(
  starting: Promise<Worker<Question, Answer>>,
  question: Question,
  seconds?: number,
): Promise<Answer> {
  const worker = await starting
  return worker.ask(question, seconds).finally(worker.stop)
}
