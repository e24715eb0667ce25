import { createHash } from 'node:crypto'

/** Letters and digits beyond the first plane are left out: compilers disagree on the newer ones. */
function wordsOf(text: string): string[] {
  // Nearly all text is ASCII with no apostrophe, for which the tables of Unicode are slow and change nothing.
  if (/^[ -&(-~]*$/.test(text)) return text.match(/[A-Za-z\d]+/g) ?? []
  return text
    .normalize('NFC')
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, '')
    .split(/(?:[\P{ID_Continue}\p{Pc}\p{Cf}\u{10000}-\u{10ffff}]|[·・･])+/u)
    .filter((word) => word !== '')
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1)
}

/** Any text in PascalCase: `fly.MachineConfig` is `FlyMachineConfig`, and `USER_ID` is `UserId`. */
export function pascalCase(text: string): string {
  const isShouted = /^[A-Z\d]+(?:_[A-Z\d]+)+$/.test(text)
  return wordsOf(isShouted ? text.toLowerCase() : text)
    .map(capitalised)
    .join('')
}

/** Like {@link pascalCase}, but keeps apart what that would join: `user_id` is `User_id`. */
export function spelledOut(text: string): string {
  return capitalised(wordsOf(text).join('_'))
}

const MARKS: Readonly<Record<string, string>> = {
  '!': 'Not',
  '#': 'Sharp',
  $: 'Dollar',
  '%': 'Percent',
  '&': 'And',
  '*': 'Star',
  '+': 'Plus',
  '-': 'Dash',
  '.': 'Dot',
  '/': 'Slash',
  ':': 'Colon',
  '<': 'Less',
  '=': 'Equals',
  '>': 'Greater',
  '?': 'Maybe',
  '@': 'At',
  '[': 'Bracket',
  '^': 'Caret',
  _: 'Underscore',
  '|': 'Bar',
  '~': 'Tilde',
}

/** Like {@link pascalCase}, but with a word for each mark: `C++` is `CPlusPlus`, and `a.b` is `ADotB`. */
export function withMarksNamed(text: string): string {
  return pascalCase(text.replace(/[!-~]/g, (mark) => (MARKS[mark] ? ` ${MARKS[mark]} ` : mark)))
}

/** Makes words a legal name that cannot clash with a reserved word or with the generator's own names. */
export function identifier(name: string): string {
  return /^(?!\p{Ll})[\p{ID_Start}_]/u.test(name) ? name : `_${name}`
}

/** The last resort for telling two names apart. Unlike a counter, it does not depend on what else there is. */
export function fingerprint(text: string): string {
  return createHash('sha256').update(JSON.stringify(text)).digest('hex').slice(0, 8)
}
