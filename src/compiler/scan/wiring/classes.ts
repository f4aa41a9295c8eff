import type { ts } from 'ts-morph';
import type { ClassRef } from '../../manifest/wiring.js';
import type { ScanContext } from '../context.js';
import { inheritedArguments } from './annotation.js';
import { classRef, instanceTypeOf, lineageOf } from './class-ref.js';
import { contractsOf } from './contracts.js';
import type { DeclaredClass, Role } from './declared.js';
import { longestOf, readParameters } from './parameters.js';

const ROLE_OF_BASE = new Map<string | undefined, Role>([
  ['Controller', 'controller'],
  ['FormRequest', 'form-request'],
  ['ServiceProvider', 'provider'],
  ['Event', 'data'],
]);

const DATA_NAME = /^Error$|(?:Dto|DTO)$/;

function roleOf(context: ScanContext, ref: ClassRef, instance: ts.Type): Role {
  const lineage = lineageOf(context, instance);
  const inherited = lineage.map((symbol) => ROLE_OF_BASE.get(context.helixName(symbol))).find(Boolean);
  return inherited ?? (ref.isModel || lineage.some(({ name }) => DATA_NAME.test(name)) ? 'data' : 'service');
}

/** Reads a class of the app, or a constant that holds one, declared at `node`. */
export function readClass(context: ScanContext, symbol: ts.Symbol, node: ts.Node): DeclaredClass {
  const ref = classRef(context, symbol);
  const instance = instanceTypeOf(context, symbol);
  const signature = longestOf(context.checker.getTypeOfSymbol(symbol).getConstructSignatures());
  const owner = { kind: 'constructor', written: inheritedArguments(context, symbol), node } as const;
  return {
    class: ref,
    source: context.locate(node),
    role: roleOf(context, ref, instance),
    parameters: signature ? readParameters(context, signature, owner) : [],
    contracts: contractsOf(context, instance),
  };
}
