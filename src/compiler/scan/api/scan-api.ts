import { ts } from 'ts-morph';
import type { ApiFacts, SiteFacts } from '../../manifest/api.js';
import type { HandlerSite, ScanContext } from '../context.js';
import type { PackageJson } from '../package-json.js';
import { exportsOf } from '../project/exports.js';
import { membersOf } from '../shapes/reading.js';
import { classRef, extendsHelix, instanceTypeOf } from '../wiring/class-ref.js';
import { readComments } from './comments.js';
import { formRefusals, overrides, refusalsIn } from './refusals.js';

/** Reads what an API document needs beyond the routes and the wiring. */
export function scanApi(
  context: ScanContext,
  sites: readonly HandlerSite[],
  { fields }: PackageJson,
): ApiFacts {
  const text = (key: string): string | undefined =>
    (typeof fields[key] === 'string' && fields[key]) || undefined;
  const description = text('description');
  return {
    info: {
      title: text('name') ?? 'API',
      version: text('version') ?? '0.0.0',
      ...(description && { description }),
    },
    sites: sites.map((site) => readSite(context, site)),
  };
}

/** Whether, going by its type, the export of `config/openapi.ts` may switch the docs page on. */
export function mayServeDocs(context: ScanContext, config: ts.SourceFile | undefined): boolean {
  const { checker } = context;
  const exported = config && exportsOf(context, config).find(([name]) => name === 'default');
  if (!exported) return false;
  return membersOf(checker.getTypeOfSymbol(exported[1])).some((settings) => {
    const docs = settings.getProperty('docs');
    if (docs) return !isFalse(checker, docs);
    return (settings.flags & ts.TypeFlags.Any) !== 0 || settings.getStringIndexType() !== undefined;
  });
}

/** The type of a property is widened to `boolean`, but that of its initialiser is not. */
function isFalse(checker: ts.TypeChecker, property: ts.Symbol): boolean {
  const node = property.valueDeclaration;
  const isWritten = node && ts.isPropertyAssignment(node);
  const type = isWritten ? checker.getTypeAtLocation(node.initializer) : checker.getTypeOfSymbol(property);
  return checker.typeToString(type) === 'false';
}

function readSite(context: ScanContext, site: HandlerSite): SiteFacts {
  const { checker } = context;
  const { declarations, type } = handlerAt(context, site);
  const forms = (type?.getCallSignatures() ?? [])
    .flatMap(({ parameters }) => parameters)
    .map((parameter) => checker.getTypeOfSymbol(parameter).getNonNullableType())
    .filter((parameter) => extendsHelix(context, parameter, 'FormRequest'));
  const isRich = (form: ts.Type): boolean =>
    ['rules', 'schema'].some((name) => overrides(context, form, name));
  return {
    ...readComments(site, declarations),
    refusals: [...refusalsIn(context, declarations), ...forms.flatMap((form) => formRefusals(context, form))],
    hasFacades: declarations.some((node) => node.getSourceFile().text.includes('helix-framework/facades')),
    richForms: forms
      .filter(isRich)
      .flatMap((form) => (form.getSymbol() ? [classRef(context, form.symbol).id] : [])),
  };
}

function handlerAt(
  context: ScanContext,
  site: HandlerSite,
): { declarations: readonly ts.Node[]; type?: ts.Type } {
  const { checker } = context;
  if (site.kind === 'closure')
    return { declarations: [site.closure], type: checker.getTypeAtLocation(site.closure) };
  const member = instanceTypeOf(context, site.controller).getProperty(site.method);
  return { declarations: member?.declarations ?? [], type: member && checker.getTypeOfSymbol(member) };
}
