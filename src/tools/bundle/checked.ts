// `format`, and draft 7's content keywords, are checked in some drafts and only annotate in others.
import { type Advice, phraseOf } from '../../core/errors/advice.js'
import { builtInFormats } from '../../core/formats/built-in.js'
import type { Dialect } from '../../core/graph/dialect.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { ruleOf, rulesOf } from '../../core/shape/rules.js'
import { isCodeOnly } from '../../core/write/copied.js'
import type { Keywords } from '../../core/write/keywords.js'
import type { Loss } from '../../core/write/warning.js'

const CHECK: Advice = { option: 'formats', value: true }

/** Where the keywords written for a node are checked less, or more, than the node itself is. */
export function* changesInChecking(node: SchemaNode, written: Keywords, target: Dialect): Generator<Loss> {
  const { site } = node
  const { format } = written
  const place = site.at('/format')
  const formatRule = ruleOf(node, 'format')
  if (formatRule && formatRule.name !== format) {
    yield {
      place: site.at(''),
      message: 'The format checker for this place is left out, as no keyword names it.',
    }
  } else if (formatRule && !target.assertsFormats) {
    const message = `This format is checked here, but in the bundle only with ${phraseOf(CHECK)}.`
    yield { place, message, advice: [CHECK] }
  } else if (
    !formatRule &&
    target.assertsFormats &&
    !site.dialect.assertsFormats &&
    Object.hasOwn(builtInFormats, String(format))
  ) {
    yield { place, message: 'This format is not checked here, but it is in the bundle.' }
  }

  const content = ['contentEncoding', 'contentMediaType'].find((keyword) => keyword in written)
  if (content) {
    const [wasChecked, isChecked] = [site.dialect, target].map(({ keywords }) => !!keywords.get(content))
    const place = site.at(`/${content}`)
    if (ruleOf(node, 'content') && !isChecked)
      yield {
        place,
        message: `"${content}" is checked here, but draft ${target.draft} only annotates with it.`,
      }
    if (!wasChecked && isChecked)
      yield { place, message: `"${content}" only annotates here, but draft ${target.draft} may check it.` }
  }

  if (rulesOf(node).some((rule) => isCodeOnly(rule, node)))
    yield {
      place: site.at(''),
      message: 'The function that refines this schema is left out, as no keyword stands for it.',
    }
}
