/** Whether `work` ended before `deadline`, a time of `performance.now()`. The work itself goes on either way. */
export async function endsBy(deadline: number, work: unknown): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, Math.max(0, deadline - performance.now()), false);
  });
  try {
    return await Promise.race([Promise.resolve(work).then(() => true), late]);
  } finally {
    clearTimeout(timer);
  }
}

/** A deadline for one step that leaves a little of the time until `deadline` to the steps after it. */
export function shortOf(deadline: number): number {
  return deadline - Math.min(500, Math.max(0, deadline - performance.now()) / 4);
}
