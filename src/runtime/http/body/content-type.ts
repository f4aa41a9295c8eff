/** How a body is parsed. */
export type BodyKind = 'json' | 'form' | 'multipart' | 'raw';

const JSON_TYPE = /^(application\/json|text\/json|[^;\s/]+\/[^;\s/]+\+json)\s*(;|$)/i;
const FORM_TYPE = /^application\/x-www-form-urlencoded\s*(;|$)/i;
const MULTIPART_TYPE = /^multipart\/form-data\s*(;|$)/i;
const PARAMETERS = {
  charset: /;\s*charset\s*=\s*(?:"([^"]*)"|([^;\s]*))/i,
  boundary: /;\s*boundary\s*=\s*(?:"([^"]*)"|([^;\s]*))/i,
};

/** The kind of body that a Content-Type announces. */
export function bodyKind(contentType: string): BodyKind {
  if (contentType === 'application/json' || JSON_TYPE.test(contentType)) return 'json';
  if (FORM_TYPE.test(contentType)) return 'form';
  return MULTIPART_TYPE.test(contentType) ? 'multipart' : 'raw';
}

/** A Content-Type in lower case and without its parameters. */
export function mediaTypeOf(contentType: string): string {
  const [type = ''] = contentType.split(';', 1);
  return type.trim().toLowerCase();
}

/** A parameter of a Content-Type, unless it is absent or empty. */
export function parameterOf(contentType: string, name: keyof typeof PARAMETERS): string | undefined {
  if (!contentType.includes(';')) return undefined;
  const match = PARAMETERS[name].exec(contentType);
  return match?.[1] || match?.[2] || undefined;
}
