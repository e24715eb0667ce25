import type { Checker } from './checker.js'
import { incomingOf, targetOf } from './incoming.js'
import { isHandedOn, type MiddlewareOptions, RESULT_KEY, replacementFor } from './middleware.js'
import { problem } from './problem.js'

/** What is used of Hono's context. */
export interface HonoContext {
  readonly req: { readonly raw: Request; arrayBuffer(): Promise<ArrayBuffer> }
  get res(): Response
  set res(response: Response | undefined)
  set(key: never, value: never): void
}

export type HonoMiddleware = (
  context: HonoContext,
  next: () => Promise<void>,
) => Promise<Response | undefined>

export function honoMiddleware(checker: Checker, options: MiddlewareOptions): HonoMiddleware {
  return async (context, next) => {
    const { raw } = context.req
    const target = targetOf(raw)
    // Hono keeps a body that earlier middleware has read.
    const request = raw.bodyUsed
      ? { ...target, url: raw.url, headers: raw.headers, body: await context.req.arrayBuffer() }
      : raw
    const result = await checker.request(target, incomingOf(request))
    if (!result.valid && !isHandedOn(result, options)) return problem(result)
    if (!result.valid) return next().then(() => undefined)
    // The application's type says which variables there are, and this one cannot know it.
    context.set(RESULT_KEY as never, result as never)
    // Those of earlier middleware, such as CORS, also belong on a response that replaces the handler's.
    const earlierHeaders = options.responses ? [...context.res.headers] : []
    await next()
    if (!options.responses) return undefined

    const { res } = context
    const failure = await replacementFor(checker, options, target, res.status, incomingOf(res))
    if (!failure) return undefined
    const replacement = problem(failure)
    for (const [name, value] of earlierHeaders)
      if (name !== 'content-type') replacement.headers.append(name, value)
    // Or else Hono would give the new response the headers of the old.
    context.res = undefined
    context.res = replacement
    return undefined
  }
}
