/** What a compiled pattern must offer. */
export interface Matcher {
  test(text: string): boolean
}
