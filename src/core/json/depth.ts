/** How deeply arrays and objects may nest, in data, schemas and files, unless `limits.maxDepth` says otherwise. */
export const DEFAULT_MAX_DEPTH = 512
