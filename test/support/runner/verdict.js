/** Turns what a test file's process reported into counts, and notes that explain them. */
export function verdict(tally, { code, timedOutAfter }) {
  if (tally?.skipReason) return { passed: 0, failed: 0, skipped: 1, notes: [tally.skipReason] };
  const { passed = 0, queued = 0, skipped = 0 } = tally ?? {};
  const notes = tally?.finished ? faultsOf(tally) : [whyUnfinished(tally, timedOutAfter)];
  const failedTests = queued - passed;
  if (code !== 0 && failedTests + notes.length === 0) notes.push('its process ended with a failure');
  return { passed, failed: failedTests + notes.length, skipped, notes };
}

function whyUnfinished(tally, timedOutAfter) {
  const where = tally?.current ? ` in "${tally.current}"` : '';
  return timedOutAfter ? `it timed out after ${timedOutAfter} s${where}` : `it ended early${where}`;
}

function faultsOf({ declared, queued, skipped, only, openHandles }) {
  return [
    declared + skipped === 0 && 'it has no tests',
    declared > queued && `${declared - queued} of its tests never ran: is a test.run() missing?`,
    only.length > 0 && `.only is left on "${only.join('", "')}"`,
    skipped > 0 && process.env.CI === 'true' && 'nothing may be skipped under CI',
    openHandles && `an open handle kept it alive: ${openHandles.join(', ')}`,
  ].filter(Boolean);
}
