import type { SchemaNode } from '../../../core/graph/node.js'
import { Site } from '../../../core/graph/site.js'
import { childAt } from '../../../core/json/pointer.js'
import { isObject } from '../../../core/json/types.js'
import { Variants } from '../../../core/resolve/variants.js'

/** A schema as a patch may write to it: at any depth, `readOnly` properties are refused and there is no `default`. */
export function writable(node: SchemaNode): SchemaNode {
  return new WithoutDefaults('request').of(node)
}

class WithoutDefaults extends Variants {
  protected override changes(node: SchemaNode): boolean {
    return hasDefault(node.site) || super.changes(node)
  }

  protected override siteOfVariant({ site }: SchemaNode): Site {
    if (!hasDefault(site)) return site
    const texts = { schema: withoutDefault(site.schema), reading: withoutDefault(site.reading) }
    return Object.assign(new Site(texts.schema, site.resource, site.parent, site.step), site, texts)
  }
}

function hasDefault({ schema }: Site): boolean {
  return childAt(schema, 'default') !== undefined
}

function withoutDefault(text: unknown): unknown {
  return isObject(text) ? Object.fromEntries(Object.entries(text).filter(([key]) => key !== 'default')) : text
}
