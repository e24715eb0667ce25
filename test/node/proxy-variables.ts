import { afterEach, beforeEach, vi } from 'vitest'

const NAMES = ['http_proxy', 'https_proxy', 'no_proxy'].flatMap((name) => [name, name.toUpperCase()])

/** Hides the machine's proxy variables from the tests of a file, and gives the way to set others for one test. */
export function useProxyVariables(): (variables: Record<string, string>) => void {
  const set = (variables: Record<string, string>) => {
    for (const name of NAMES) vi.stubEnv(name, variables[name])
  }
  beforeEach(() => set({}))
  afterEach(() => void vi.unstubAllEnvs())
  return set
}
