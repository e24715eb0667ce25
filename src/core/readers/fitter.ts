import type { ArrayCheck } from '../checks/array-check.js'
import type { Member } from '../checks/member.js'
import { NameTable } from '../checks/name-table.js'
import type { ObjectCheck } from '../checks/object-check.js'
import type { JsonObject } from '../json/types.js'
import { expectedKeys } from './expected-keys.js'
import { PASSES, PLACES, type PropertySlot, placed, type Test } from './field.js'
import { byFrequency, commonOrder, type KeyOrder } from './key-order.js'
import { generalFieldTest, generalTest, quickTest, type ReaderOf } from './node-test.js'
import type { RecordTest } from './record-reader.js'
import type { Stock } from './stock.js'

/** A wider record would take many copies, and a frame of the call stack for each. */
const WIDEST_RECORD = 6 * PLACES

/** A record's reader always passes over a place with this bit. */
const LEFT_OVER = 1

/** Each key that may be absent has one of the other bits of a small integer. */
const MOST_OPTIONAL = 29

/** Takes readers from a stock, and fits each to one check. A method answers `undefined` where no reader is to be had. */
export class Fitter {
  constructor(
    private readonly stock: Stock,
    private readonly readerOf: ReaderOf,
  ) {}

  list({ items, fewest, most }: ArrayCheck): Test<readonly unknown[]> | undefined {
    return (
      items && this.stock.lists.pop()?.(quickTest(items, generalTest(items), this.readerOf), fewest, most)
    )
  }

  /**
   * @param samples The keys of some objects that the check has met.
   * @param otherwise Takes the objects that are not like those.
   */
  record(
    check: ObjectCheck,
    samples: readonly (readonly string[])[],
    otherwise: Test<JsonObject>,
  ): Test<JsonObject> | undefined {
    const order = commonOrder(samples)
    if (!order || !suits(order, check)) return undefined
    const members = order.keys.map((key) => check.memberFor(key))
    const asked = members.filter(({ node, weight }) => node || weight > 0)
    const needed = Math.ceil(asked.length / PLACES) || 1
    if (asked.length > WIDEST_RECORD || needed > this.stock.records.length) return undefined
    const readers = this.stock.records.splice(-needed)

    // An object that lacks a required key is left to the general path.
    const bitOf = ({ name, weight }: Member): number =>
      weight === 0 && order.optional.includes(name) ? 2 << order.optional.indexOf(name) : 0
    const keys = expectedKeys(members.map((member) => [member.name, bitOf(member)]))
    const names = asked.map(({ name }) => name)
    const tests = asked.map((member) => this.testOf(member))
    const bits = asked.map(bitOf)
    // Each copy takes the next eight fields, and hands on to the copy after it. Only the first confirms the keys.
    const reader = readers.reduceRight<RecordTest | null>((rest, reader, index) => {
      const own = <T>(items: T[], filler: T) => placed(items.slice(index * PLACES), filler)
      return reader(
        index === 0 ? keys : null,
        own(names, ''),
        own(tests, PASSES),
        own(bits, LEFT_OVER),
        rest,
        otherwise,
      )
    }, null)
    return reader ?? undefined
  }

  /** @param samples The keys of some objects that the check has met. The most frequent get the places. */
  keys(check: ObjectCheck, samples: readonly (readonly string[])[]): Test<JsonObject> | undefined {
    if (check.patterned || areWide(samples, check)) return undefined
    const reader = this.stock.keys.pop()
    if (!reader) return undefined
    const named = new Map(check.names().map((name) => [name, generalField(check.memberFor(name))]))
    const frequent = byFrequency(samples.flat(), (key) => key).filter((key) => named.has(key))
    const quickField = (member: Member): PropertySlot => ({
      ...generalField(member),
      test: this.testOf(member),
    })
    const fields = frequent.slice(0, PLACES).map((key) => quickField(check.memberFor(key)))
    const other = check.size === 0 ? quickField(check.other) : generalField(check.other)
    const table = new NameTable(named)
    const fieldOf = check.size === 0 ? () => other : (key: string) => table.get(key) ?? other
    // A place that is left over has the name '', so it must treat a key of that name as the schema does.
    const filler = named.get('') ?? other
    const own = <Part extends keyof PropertySlot>(part: Part) =>
      placed(
        fields.map((field) => field[part]),
        filler[part],
      )
    return reader(own('name'), own('test'), own('weight'), fieldOf, check.required.length)
  }

  private testOf({ node, weight }: Member): Test {
    const otherwise = generalFieldTest(node, weight > 0)
    return node ? quickTest(node, otherwise, this.readerOf) : otherwise
  }
}

/** A reader of keys looks up each name that has no place. Where those are most, the shared loop is quicker. */
function areWide(samples: readonly (readonly string[])[], check: ObjectCheck): boolean {
  const named = samples.flat().filter((key) => check.members?.get(key))
  return named.length > 2 * PLACES * samples.length
}

function suits({ keys, optional }: KeyOrder, check: ObjectCheck): boolean {
  return (
    keys.length > 0 && optional.length <= MOST_OPTIONAL && check.required.every((name) => keys.includes(name))
  )
}

function generalField({ name, node, weight }: Member): PropertySlot {
  return { name, test: generalFieldTest(node, weight > 0), weight }
}
