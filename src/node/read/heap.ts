import { ReadLimitError } from '../load-error.js'
import { countOf, type SourceText } from '../parse/source-text.js'

/** The bytes of heap that reading a syntax may take. */
export interface HeapCost {
  /** For each character: the text, and the copies that the parser makes of it. */
  readonly perCharacter: number
  /** For each time that one of these occurs: the values and nodes that it may stand for. */
  readonly per: Readonly<Record<string, number>>
  /** For what no count of characters shows. */
  readonly besides?: (text: string) => number
}

const MEGABYTE = 1024 * 1024
/** The part of the heap's limit that is kept for new objects, or taken by the program. */
const RESERVED = 64 * MEGABYTE
/** A text that cannot need more than this is not worth counting. */
const AFFORDABLE = 64 * MEGABYTE

/**
 * Refuses a text that could exhaust the heap, which would end the process with no word on the file. Size alone does not
 * tell: `[[],[],[]]` takes ten times the memory of an ordinary text of its length, and heaps differ between machines.
 */
export async function refuseIfTooDense(
  { name, text }: SourceText,
  { perCharacter, per, besides }: HeapCost,
): Promise<void> {
  if (text.length * Math.max(...Object.values(per)) <= AFFORDABLE) return
  let needed = RESERVED + perCharacter * text.length + (besides?.(text) ?? 0)
  for (const [character, bytes] of Object.entries(per)) needed += bytes * countOf(text, character)
  if (needed <= (await import('node:v8')).getHeapStatistics().heap_size_limit) return
  const option = `NODE_OPTIONS=--max-old-space-size=${Math.ceil(needed / MEGABYTE)}`
  throw new ReadLimitError(
    'maxBytes',
    name,
    `The file holds too many values for this heap. To read it, set ${option}.`,
  )
}
