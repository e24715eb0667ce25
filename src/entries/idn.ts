export { idnFormats } from '../core/formats/idn.js'
