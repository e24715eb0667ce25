import { join } from 'node:path'

/** A path in one of Octokit's packages. They take 400 MB, and so are installed apart, where `ASSAY_OCTOKIT` says. */
export function octokitPath(...segments: string[]): string {
  const folder = process.env.ASSAY_OCTOKIT
  if (!folder)
    throw new Error(
      'Set ASSAY_OCTOKIT to a folder in which @octokit/openapi and @octokit/fixtures are installed.',
    )
  return join(folder, 'node_modules', '@octokit', ...segments)
}

export function gitHubDocumentPath(): string {
  return octokitPath('openapi', 'generated', 'api.github.com.json')
}
