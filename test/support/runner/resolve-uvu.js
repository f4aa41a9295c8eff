const counted = new URL('./counted-uvu.js', import.meta.url).href;

/** A module hook that gives counted-uvu.js to whoever imports uvu. */
export function resolve(specifier, context, next) {
  if (specifier === 'uvu' && context.parentURL !== counted) return { url: counted, shortCircuit: true };
  return next(specifier, context);
}
