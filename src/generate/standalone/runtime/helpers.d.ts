/** The declarations that a file exports, as text. `tsup.config.ts` and `vitest.config.ts` know the suffix. */
declare module '*?helpers' {
  const helpers: import('../helpers.js').Helpers
  export default helpers
}
