export { safeRegex } from '../core/patterns/safe-regex.js'
