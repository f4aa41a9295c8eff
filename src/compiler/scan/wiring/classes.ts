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
  ['BaseController', 'controller'],
  ['FormRequest', 'form-request'],
  ['ServiceProvider', 'provider'],
  ['Event', 'data'],
]);

const DATA_FOLDER = /\/(?:dtos?|entities|errors|events|exceptions|models)\//i;
const DATA_NAME = /(?:Dto|DTO|Error|Event|Exception)$/;

function roleOf(context: ScanContext, ref: ClassRef, instance: ts.Type, file: string): Role {
  const lineage = lineageOf(context, instance);
  const inherited = lineage.map((symbol) => ROLE_OF_BASE.get(context.helixName(symbol))).find(Boolean);
  if (inherited) return inherited;
  const isData = ref.isModel || DATA_FOLDER.test(file) || lineage.some(({ name }) => DATA_NAME.test(name));
  return isData ? 'data' : 'service';
}

/** Reads a class of the app, or a constant that holds one, declared at `node`. */
export function readClass(context: ScanContext, symbol: ts.Symbol, node: ts.Node): DeclaredClass {
  const ref = classRef(context, symbol);
  const source = context.locate(node);
  const instance = instanceTypeOf(context, symbol);
  const signature = longestOf(context.checker.getTypeOfSymbol(symbol).getConstructSignatures());
  const owner = { kind: 'constructor', written: inheritedArguments(context, symbol), node } as const;
  return {
    class: ref,
    source,
    role: roleOf(context, ref, instance, source.file),
    parameters: signature ? readParameters(context, signature, owner) : [],
    contracts: contractsOf(context, instance),
  };
}
