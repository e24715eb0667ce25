const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//
const STRING = /'[^'\\\n]*(?:\\.[^'\\\n]*)*'|"[^"\\\n]*(?:\\.[^"\\\n]*)*"/
const TEMPLATE = /`(?<template>[^`]*)`/
// A slash after an operator or an opening bracket starts a regular expression. After anything else it divides.
const REGEX = /\/(?<=[=(,:[!&|?]\s*\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*/
const MEMBER = /(?<!\.\.)\.[\w$]+|[\w$]+\??:/
const NAME = /(?<name>[A-Za-z_$][\w$]*)|\d\w*/

const TOKEN = new RegExp(
  [COMMENT, STRING, TEMPLATE, REGEX, MEMBER, NAME].map(({ source }) => source).join('|'),
  'g',
)

/**
 * The names that a piece of TypeScript mentions, other than as members, labels or text. It reads only this
 * project's own code, written or generated, so it can lean on how that is formatted.
 */
export function referencesIn(code: string): Set<string> {
  const names = new Set<string>()
  for (const { groups: { name, template } = {} } of code.matchAll(TOKEN)) {
    if (name) names.add(name)
    for (const [, expression = ''] of template?.matchAll(/\$\{([^}]*)\}/g) ?? []) {
      for (const inner of referencesIn(expression)) names.add(inner)
    }
  }
  return names
}
