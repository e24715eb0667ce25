import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Explanation } from '../../src/core/graph/explanation.js'
import { accepts } from '../../src/core/graph/verdict.js'
import { Visit } from '../../src/core/graph/visit.js'
import { Walk } from '../../src/core/graph/walk.js'
import { resolve } from '../../src/entries/index.js'
import { DRAFT_URIS, data, schemas } from '../arbitraries.js'
import { runs } from '../runs.js'

function nodesOf({ node }) {
  const nodes = new Set([node])
  for (const { rules } of nodes) {
    for (const rule of rules)
      for (const next of [...(rule.children?.() ?? []), ...(rule.inPlace?.() ?? [])]) nodes.add(next)
  }
  return nodes
}

// A rule's `report` is the plain rule, and trusts the fast paths only for subschemas. Those are checked in turn.
test.for(Object.keys(DRAFT_URIS))(
  'at each node of draft %s, the planned checks agree with the plain rules',
  (draft) => {
    const agree = fc.property(
      schemas(draft),
      fc.array(data, { minLength: 15, maxLength: 15 }),
      (schema, values) => {
        for (const node of nodesOf(resolve(schema))) {
          for (const value of values) {
            const explanation = new Explanation(new Walk(512), 1000)
            new Visit(explanation, node, value, 512).explain()
            if (accepts(node, value, new Walk(512), 512) === (explanation.errors.length === 0)) continue
            expect.fail(`They differ at ${node.site.uri} on ${JSON.stringify(value)}`)
          }
        }
      },
    )
    fc.assert(agree, { seed: 7, numRuns: runs(200) })
  },
)
