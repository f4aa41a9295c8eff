import { ts } from 'ts-morph';
import type { DescribedType } from '../../manifest/shape.js';
import type { ScanContext } from '../context.js';
import { ShapeReader } from './shape-reader.js';
import { trailAt } from './trails.js';

/**
 * Describes what a request may send for a type, and reports whatever cannot be checked.
 * `at` is the parameter that has the type, or its annotation.
 */
export function describeInput(context: ScanContext, type: ts.Type, at: ts.Node): DescribedType {
  const written = ts.isParameter(at) ? at.type : at;
  return new ShapeReader(context, true).describe(type, trailAt(written && ts.isTypeNode(written) ? written : undefined), at);
}

/** Describes the JSON that is sent for a value of a type. What cannot be told is `unknown`. */
export function describeOutput(context: ScanContext, type: ts.Type): DescribedType {
  return new ShapeReader(context, false).describe(type, trailAt());
}
