/**
 * Asks for the request's body, checked against `T`, as the type of a handler's parameter.
 *
 * @example
 * app.post('/posts', (input: Body<{ title: string }>) => input.title);
 */
export type Body<T> = T;

/**
 * Asks for the query string, converted to `T` and checked, as the type of a handler's parameter.
 *
 * @example
 * app.get('/posts', (query: Query<{ page?: Int }>) => query.page ?? 1);
 */
export type Query<T> = T;

/** A `number` that input must give as a whole number. Any `number` can be assigned to it. */
export type Int = number & { readonly __helixInt?: never };
