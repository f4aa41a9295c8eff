/** The input of a handler, authorised and checked against `T` before the handler runs. */
export abstract class FormRequest<T = Record<string, unknown>> {
  /** @internal */
  data: unknown;

  /** The input that passed validation. */
  validated(): T {
    return this.data as T;
  }
}
