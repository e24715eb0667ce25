import { setProperty } from '../../core/json/properties.js'

const FAR_INDEX = 2 ** 30

/**
 * Adds a member to an object that is being read. V8 would keep a key such as `404` in an array of that length, but uses
 * a table once it has seen a far index.
 */
export function setMember(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key <= ':' && /^\d{2,4}$/.test(key) && !(FAR_INDEX in object)) {
    object[FAR_INDEX] = null
    delete object[FAR_INDEX]
  }
  setProperty(object, key, value)
}
