/** Node's promise-based file system, which an app that neither takes nor sends files never loads. */
export const fileSystem = (): typeof import('node:fs/promises') =>
  process.getBuiltinModule('node:fs/promises');
