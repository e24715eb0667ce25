/** Making a `Set` takes longer than searching a list of this length. */
const SHORT_LIST = 8

/** `includes`, for which V8 makes a slow call at each string that is as long as the one sought. */
export function isListed<T>(list: readonly T[], sought: T): boolean {
  for (let index = 0; index < list.length; index++) if (list[index] === sought) return true
  return false
}

/** `isListed` for many questions about one list, which would take quadratic time if the list were long. */
export function testFor<T>(list: readonly T[]): (sought: T) => boolean {
  const set = list.length > SHORT_LIST ? new Set(list) : undefined
  return (sought) => (set ? set.has(sought) : isListed(list, sought))
}
