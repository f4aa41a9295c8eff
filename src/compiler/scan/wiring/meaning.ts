import { ts } from 'ts-morph';
import { STANDARD_SERVICES } from '../../manifest/wiring.js';
import type { ScanContext } from '../context.js';
import { describeInput } from '../shapes/describe.js';
import {
  findGlobalNamesake,
  findMarker,
  findUnresolved,
  isErrorType,
  type WrittenArguments,
} from './annotation.js';
import { classRef, classSymbolOf, extendsHelix, lineageOf } from './class-ref.js';
import { contractOf } from './contracts.js';
import { readConversion } from './conversion.js';
import type { Meaning } from './declared.js';

/** A parameter's type, and where it is written. */
export interface Typed {
  /** As declared, with `null` and `undefined`. */
  readonly declared: ts.Type;
  /** Without them. */
  readonly type: ts.Type;
  readonly annotation: ts.TypeNode | undefined;
  readonly node: ts.Node;
}

/** Whose parameter is being read. */
export interface Owner {
  readonly kind: 'handler' | 'constructor';
  readonly written: WrittenArguments;
}

const SUPPLIED_BY_HELIX = new Map<string | undefined, Meaning>([
  ['Request', { kind: 'request' }],
  ['Response', { kind: 'response' }],
  ['Application', { kind: 'application' }],
]);

const VIEWS = new Set<string | undefined>(['Readonly', 'Pick', 'Omit']);

/** The request, the response or the application, if a type is that or describes it more closely. */
export function helixMeaning(context: ScanContext, type: ts.Type): Meaning | undefined {
  const own = classSymbolOf(type);
  const names = (own ? [own] : lineageOf(context, type)).map((symbol) => context.helixName(symbol));
  // A form request is a `Request` too, but the bare request would skip its checks.
  return names.includes('FormRequest')
    ? undefined
    : names.map((name) => SUPPLIED_BY_HELIX.get(name)).find(Boolean);
}

function mistakeIn(context: ScanContext, typed: Typed, { written }: Owner): Meaning | undefined {
  const { annotation, declared, node } = typed;
  const namesake = annotation && findGlobalNamesake(context, annotation);
  if (namesake) return { kind: 'global', name: namesake.text, source: context.locate(namesake) };
  const unresolved =
    (annotation && findUnresolved(context, annotation, written)) ??
    (isErrorType(context, declared) ? (annotation ?? node) : undefined);
  return unresolved && { kind: 'unresolved', name: unresolved.getText(), source: context.locate(unresolved) };
}

function formRequestMeaning(context: ScanContext, { type, node }: Typed, symbol: ts.Symbol): Meaning {
  const { checker } = context;
  const validated = type.getProperty('validated');
  const signatures = validated ? checker.getTypeOfSymbol(validated).getCallSignatures() : [];
  const input = signatures.find(({ parameters }) => parameters.length === 0) ?? signatures[0];
  const at = (symbol.valueDeclaration && ts.getNameOfDeclaration(symbol.valueDeclaration)) ?? node;
  const described = describeInput(context, input?.getReturnType() ?? checker.getUnknownType(), at);
  return { kind: 'form-request', class: classRef(context, symbol), type: described };
}

function isBuiltIn({ program }: ScanContext, type: ts.Type): boolean {
  const declarations = (type.getSymbol() ?? type.aliasSymbol)?.declarations ?? [];
  return declarations.some((declaration) => program.isSourceFileDefaultLibrary(declaration.getSourceFile()));
}

/** `Readonly<Mailer>` and `Pick<Mailer, 'send'>` still ask for a `Mailer`. */
function viewedBy(context: ScanContext, type: ts.Type): ts.Type {
  const [whole] = type.aliasTypeArguments ?? [];
  return whole && VIEWS.has(type.aliasSymbol?.name) && isBuiltIn(context, type)
    ? viewedBy(context, whole)
    : type;
}

function objectMeaning(context: ScanContext, typed: Typed, owner: Owner): Meaning {
  const { type } = typed;
  const symbol = type.getConstructSignatures().length === 0 ? classSymbolOf(type) : undefined;
  if (symbol && extendsHelix(context, type, 'FormRequest')) {
    return owner.kind === 'handler'
      ? formRequestMeaning(context, typed, symbol)
      : { kind: 'misplaced-input' };
  }
  if (symbol) return { kind: 'class', class: classRef(context, symbol) };
  const key = STANDARD_SERVICES.get(context.helixName(type.aliasSymbol ?? type.getSymbol()) ?? '');
  if (key !== undefined) return { kind: 'key', key };
  const isImplementable =
    !type.isUnion() && type.getCallSignatures().length === 0 && !isBuiltIn(context, type);
  const contract = isImplementable && !classSymbolOf(type) && contractOf(context, type);
  return contract ? { kind: 'contract', contract } : { kind: 'other' };
}

/** Reads what a parameter's type asks for. */
export function readMeaning(context: ScanContext, typed: Typed, owner: Owner): Meaning {
  const known = mistakeIn(context, typed, owner);
  if (known) return known;

  const marker = findMarker(context, typed.annotation, owner.written);
  if (marker?.name === 'Service') {
    return marker.key === undefined ? { kind: 'other' } : { kind: 'key', key: marker.key };
  }
  if (marker?.name === 'Params') return { kind: 'params' };
  if (marker) {
    if (owner.kind === 'constructor') return { kind: 'misplaced-input' };
    const type = describeInput(context, typed.declared, typed.annotation ?? typed.node);
    return { kind: marker.name === 'Body' ? 'body' : 'query', type };
  }

  if (typed.declared.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return { kind: 'untyped' };
  const conversion = readConversion(context, typed.type);
  if (conversion) return { kind: 'scalar', conversion };
  const type = viewedBy(context, typed.type);
  return helixMeaning(context, type) ?? objectMeaning(context, { ...typed, type }, owner);
}
