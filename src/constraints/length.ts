/** Whether a text has fewer than `limit` code points. It counts them only when its length leaves a doubt. */
export function isShorter(text: string, limit: number): boolean {
  return text.length < limit * 2 && (text.length < limit || countCodePoints(text) < limit);
}

/** Whether a text has more than `limit` code points. It counts them only when its length leaves a doubt. */
export function isLonger(text: string, limit: number): boolean {
  return text.length > limit && (text.length > limit * 2 || countCodePoints(text) > limit);
}

function countCodePoints(text: string): number {
  let count = text.length;
  for (let index = 1; index < text.length; index++) {
    const isLow = (text.charCodeAt(index) & 0xfc00) === 0xdc00;
    if (isLow && (text.charCodeAt(index - 1) & 0xfc00) === 0xd800) count--;
  }
  return count;
}
