/** What a test file's process has seen so far. It goes to the runner when the process ends. */
export const tally = {
  declared: 0,
  queued: 0,
  passed: 0,
  skipped: 0,
  finished: false,
  /** The names of the tests marked `.only`. */
  only: [],
  /** The name of the test that is running. */
  current: undefined,
  /** Why the whole file was skipped. */
  skipReason: undefined,
  /** What kept the process alive after its last test. */
  openHandles: undefined,
};
