import ts from 'typescript'

const parsed = new Map<string, ts.SourceFile | undefined>()

/** A compiler host that parses each file on disk once for all the tests. Most of that time goes to the standard library. */
export function cachingHost(options: ts.CompilerOptions): ts.CompilerHost {
  const disk = ts.createCompilerHost(options)
  return {
    ...disk,
    getSourceFile(path, version) {
      if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, version))
      return parsed.get(path)
    },
  }
}
