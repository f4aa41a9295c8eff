import { ts } from 'ts-morph';
import type { DescribedType } from '../../manifest/shape.js';
import type { ScanContext } from '../context.js';
import { describeFormRequest, formRequestAt } from './form-request.js';
import { rootAt } from './reading.js';
import { ShapeReader } from './shape-reader.js';
import { trailAt } from './trails.js';

/**
 * Describes what a request may send for a type, and reports whatever cannot be checked. `at` is the parameter
 * that has the type or its annotation, or for the `T` of a form request the name of the class.
 */
export function describeInput(context: ScanContext, type: ts.Type, at: ts.Node): DescribedType {
  const reader = new ShapeReader(context, true);
  const form = formRequestAt(context, at);
  if (form) return describeFormRequest(reader, form, type, rootAt(at));
  const written = ts.isParameter(at) ? at.type : at;
  return reader.finish(
    reader.read(type, trailAt(written && ts.isTypeNode(written) ? written : undefined), rootAt(at)),
  );
}

/** Describes the JSON that is sent for a value of a type. What cannot be told is `unknown`. */
export function describeOutput(context: ScanContext, type: ts.Type): DescribedType {
  const reader = new ShapeReader(context, false);
  return reader.finish(reader.read(type, trailAt(), rootAt()));
}
