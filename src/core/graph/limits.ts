export const DEFAULT_MAX_ERRORS = 1000

export function checkLimit(name: string, value: number, least = 1): number {
  if (typeof value === 'number' && value >= least) return value
  throw new TypeError(`The limit ${name} is ${value}, but must be a number, at least ${least}.`)
}
