/** An integer as a number if a number holds it and its neighbours exactly, and otherwise as it is. */
export function narrowInteger(integer: bigint): number | bigint {
  const number = Number(integer)
  return Number.isSafeInteger(number) ? number : integer
}
