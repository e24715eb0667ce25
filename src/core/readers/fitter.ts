import type { ArrayCheck } from '../checks/array-check.js'
import type { Member } from '../checks/member.js'
import { NameTable } from '../checks/name-table.js'
import type { ObjectCheck } from '../checks/object-check.js'
import type { JsonObject } from '../json/types.js'
import { expectedKeys } from './expected-keys.js'
import { type Field, PLACES, placed, type Test } from './field.js'
import { byFrequency, commonOrder, type KeyOrder } from './key-order.js'
import { generalFieldTest, generalTest, quickTest, type ReaderOf } from './node-test.js'
import type { RecordField, RecordTest } from './record-reader.js'
import type { Stock } from './stock.js'

/** A wider record would take many copies, and a frame of the call stack for each. */
const WIDEST_RECORD = 6 * PLACES

/** Each key that may be absent has one bit of a small integer, and the bit above those is never set. */
const MOST_OPTIONAL = 29
const NEVER_ABSENT = 1 << MOST_OPTIONAL

/** No array is longer, and engines keep an integer of this size unboxed, as they do not `Infinity`. */
const LONGEST = 2 ** 30 - 1

const NO_FIELD: RecordField = { name: '', test: () => true, bits: 0 }

/** Takes readers from a stock, and fits each to one check. A method answers `undefined` where no reader is to be had. */
export class Fitter {
  constructor(
    private readonly stock: Stock,
    private readonly readerOf: ReaderOf,
  ) {}

  list({ items, fewest, most }: ArrayCheck): Test<readonly unknown[]> | undefined {
    return (
      items &&
      this.stock.lists.pop()?.(
        quickTest(items, generalTest(items), this.readerOf),
        fewest,
        Math.min(most, LONGEST),
      )
    )
  }

  /** @param samples The keys of some objects that the check has met. */
  record(check: ObjectCheck, samples: readonly (readonly string[])[]): Test<JsonObject> | undefined {
    const order = commonOrder(samples)
    if (!order || !suits(order, check)) return undefined
    const members = order.keys.map((key) => check.memberFor(key))
    const asked = members.filter(({ node, weight }) => node || weight > 0)
    const needed = Math.ceil(asked.length / PLACES) || 1
    if (asked.length > WIDEST_RECORD || needed > this.stock.records.length) return undefined
    const readers = this.stock.records.splice(-needed)

    // An object that lacks a required key is left to the general path.
    const bitOf = ({ name, weight }: Member): number =>
      weight === 0 && order.optional.includes(name) ? 1 << order.optional.indexOf(name) : 0
    const keys = expectedKeys(members.map((member) => [member.name, bitOf(member)]))
    const fields = asked.map(
      (member): RecordField => ({
        name: member.name,
        test: this.testOf(member),
        bits: bitOf(member) || NEVER_ABSENT,
      }),
    )
    const otherwise = check.holds.bind(check)
    const reader = readers.reduceRight<RecordTest | null>((rest, reader, index) => {
      const places = placed(fields.slice(index * PLACES), NO_FIELD)
      return reader(index === 0 ? keys : null, places, rest, otherwise)
    }, null)
    return reader ?? undefined
  }

  /** @param samples The keys of some objects that the check has met. The most frequent get the places. */
  keys(check: ObjectCheck, samples: readonly (readonly string[])[]): Test<JsonObject> | undefined {
    const reader = check.patterned ? undefined : this.stock.keys.pop()
    if (!reader) return undefined
    const named = new Map(check.names().map((name) => [name, generalField(check.memberFor(name))]))
    const frequent = byFrequency(samples.flat(), (key) => key).filter((key) => named.has(key))
    const quickField = (member: Member): Field => ({ ...generalField(member), test: this.testOf(member) })
    const fields = frequent.slice(0, PLACES).map((key) => quickField(check.memberFor(key)))
    const other = check.size === 0 ? quickField(check.other) : generalField(check.other)
    const table = new NameTable(named)
    const fieldOf = check.size === 0 ? () => other : (key: string) => table.get(key) ?? other
    return reader(placed(fields, named.get('') ?? other), fieldOf, check.required.length)
  }

  private testOf({ node, weight }: Member): Test {
    const otherwise = generalFieldTest(node, weight > 0)
    return node ? quickTest(node, otherwise, this.readerOf) : otherwise
  }
}

function suits({ keys, optional }: KeyOrder, check: ObjectCheck): boolean {
  return (
    keys.length > 0 && optional.length <= MOST_OPTIONAL && check.required.every((name) => keys.includes(name))
  )
}

function generalField({ name, node, weight }: Member): Field {
  return { name, test: generalFieldTest(node, weight > 0), weight }
}
