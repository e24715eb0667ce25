/**
 * The files whose own tools allow comments in JSON, by tool. Their users cannot rename them to `.jsonc`. Names are in
 * lower case, and `*` stands for any part of one.
 */
const COMMENTED_FILES: Readonly<Record<string, readonly string[]>> = {
  TypeScript: [
    'tsconfig*.json',
    '*.tsconfig.json',
    '*-tsconfig.json',
    'jsconfig*.json',
    'tsdoc*.json',
    'typedoc*.json',
  ],
  'TypeScript, shared in a monorepo': ['tsconfig/*.json', 'tsconfigs/*.json', 'typescript-config/*.json'],
  'Dev containers': [
    'devcontainer.json',
    '.devcontainer.json',
    'devcontainer-feature.json',
    'devcontainer-template.json',
  ],
  '.NET': [
    'appsettings*.json',
    'hostsettings.json',
    'ocelot*.json',
    'launchsettings.json',
    'global.json',
    'omnisharp.json',
    'stylecop.json',
    '.template.config/*.json',
  ],
  Azure: ['host.json', 'local.settings.json', 'azuredeploy.json', 'azuredeploy.*.json', 'bicepconfig.json'],
  'Visual Studio Code': [
    '.vscode/*.json',
    '*.code-snippets',
    '*.code-workspace',
    '*language-configuration.json',
    '*-color-theme.json',
    '*-icon-theme.json',
  ],
  Zed: ['.zed/*.json'],
  Angular: ['angular.json'],
  Babel: ['*.babelrc', '.babelrc.json', 'babel.config.json'],
  Bun: ['bun.lock'],
  CSpell: ['cspell.json', '.cspell.json', 'cspell.config.json'],
  Deno: ['deno.json'],
  dprint: ['dprint.json', '.dprint.json'],
  Ember: ['*.ember-cli'],
  ESLint: ['*.eslintrc', '.eslintrc*.json'],
  Firebase: ['firebase.json', 'firestore.indexes.json', 'database.rules.json'],
  JSCS: ['*.jscsrc'],
  JSHint: ['*.jshintrc'],
  Luau: ['*.luaurc'],
  markdownlint: ['*.markdownlintrc', '.markdownlint.json'],
  Mocha: ['.mocharc.json'],
  Nx: ['nx.json', 'project.json'],
  Oxlint: ['.oxlintrc.json'],
  Pyright: ['pyrightconfig.json'],
  Renovate: ['*.renovaterc', '.renovaterc.json', 'renovate.json'],
  'Rush Stack': ['rush.json', 'config/rush/*.json', 'api-extractor*.json'],
  SWC: ['*.swcrc'],
  TSLint: ['tslint.json'],
  Turborepo: ['turbo.json'],
  webhint: ['*.hintrc'],
  Wrangler: ['wrangler.json'],
}

const NAMES = Object.values(COMMENTED_FILES)
  .flat()
  .map((name) => name.replaceAll('.', '\\.').replaceAll('*', '[^/]*'))

const COMMENTED_PATH = new RegExp(`(?:^|/)(?:${NAMES.join('|')})$`, 'i')

/** Whether the tool that a file belongs to allows comments in it, if it is JSON. */
export function allowsComments(path: string): boolean {
  return COMMENTED_PATH.test(path.replaceAll('\\', '/'))
}
