import { ts } from 'ts-morph';
import type { RouteDocs } from '../../../openapi/description.js';
import type { SiteFacts } from '../../manifest/api.js';
import type { HandlerSite } from '../context.js';
import { docCommentOf, type DocComment } from '../shapes/doc-comment.js';
import { isMethodCall } from '../wiring/bindings.js';
import { nameOf } from '../wiring/class-ref.js';

const SUMMARY_END = /(?<=[.!?])\s+(?![\s\p{Ll}])|\n\s*\n/u;
const RESPONSE = /^([1-5]\d\d|default)\b\s*(?:- )?(.*)/;
const PARAM = /^(?:\{.*?\}\s*)?(\S+)\s+(?:- )?(.+)/;

/**
 * Reads the comments on a handler's `declarations`, on the statement that declares its route, on its controller and
 * on the groups around that statement. The nearest wins, and only the first two can give a summary.
 */
export function readComments(
  site: HandlerSite,
  declarations: readonly ts.Node[],
): Pick<SiteFacts, 'docs' | 'isHidden' | 'params' | 'section'> {
  const own = declarations.map(commentHolder).map(docCommentOf);
  const [statement, ...groups] = statementsAround(site.node).map(docCommentOf);
  const controller = site.kind === 'action' ? site.controller.valueDeclaration : undefined;
  const ofClass = controller && docCommentOf(commentHolder(controller));
  const comments = [...own, statement, ofClass, ...groups].filter((comment) => comment !== undefined);
  const section = site.kind === 'action' ? sectionOf(site.controller, ofClass) : undefined;
  const prose = [...own, isResource(site) ? undefined : statement].find((comment) => comment?.description);
  const tags = nearest(comments, 'tag')?.filter(Boolean) ?? (section && [section.name]);
  return {
    docs: docsOf(comments, prose?.description ?? '', tags),
    isHidden: nearest(comments, 'internal') !== undefined,
    params: new Map(pairsOf(comments, 'param', PARAM)),
    section,
  };
}

function docsOf(comments: readonly DocComment[], prose: string, tags: string[] | undefined): RouteDocs {
  const end = SUMMARY_END.exec(prose)?.index ?? prose.length;
  const summary = prose.slice(0, end).replace(/\s+/g, ' ');
  const [deprecation] = nearest(comments, 'deprecated') ?? [];
  const paragraphs = [prose.slice(end).trim(), deprecation && `Deprecated: ${deprecation}`].filter(Boolean);
  const security = nearest(comments, 'security')?.map((text) =>
    text === 'none' ? [] : text.split(/[\s,]+/),
  );
  const responses = pairsOf(comments, 'response', RESPONSE);
  return {
    ...(summary && { summary }),
    ...(paragraphs.length > 0 && { description: paragraphs.join('\n\n') }),
    ...(tags && { tags }),
    ...(deprecation !== undefined && { deprecated: true }),
    ...(security && { security }),
    ...(responses.length > 0 && { responses: Object.fromEntries(responses) }),
  };
}

function textsOf(comment: DocComment | undefined, tag: string): string[] {
  return comment?.tags.filter(({ name }) => name === tag).map(({ text }) => text) ?? [];
}

function nearest(comments: readonly DocComment[], tag: string): string[] | undefined {
  return comments.map((comment) => textsOf(comment, tag)).find((texts) => texts.length > 0);
}

/** The key and the text of each such tag, the nearest last. */
function pairsOf(comments: readonly DocComment[], tag: string, syntax: RegExp): [string, string][] {
  return comments
    .toReversed()
    .flatMap((comment) => textsOf(comment, tag))
    .flatMap((text): [string, string][] => {
      const [, key, rest = ''] = syntax.exec(text) ?? [];
      return key === undefined ? [] : [[key, rest]];
    });
}

function sectionOf(controller: ts.Symbol, comment: DocComment | undefined): SiteFacts['section'] {
  const name = textsOf(comment, 'tag')[0] || nameOf(controller).replace(/(?<=.)Controller$/, '');
  return { name, ...(comment?.description && { description: comment.description }) };
}

/** The comment of `const show = () => …` stands before the whole statement. */
function commentHolder(node: ts.Node): ts.Node {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent.parent.parent;
  const isValue =
    ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent) || ts.isExportAssignment(parent);
  return isValue ? parent : node;
}

function statementsAround(node: ts.Node): ts.Node[] {
  const statement = ts.findAncestor(
    node.parent,
    (each) => ts.isExpressionStatement(each) || isWholeBody(each),
  );
  return statement ? [statement, ...statementsAround(statement)] : [];
}

/** As in `(api) => api.get(…)`, where the statement around it belongs to the group. */
function isWholeBody(node: ts.Node): boolean {
  return ts.isCallExpression(node) && ts.isArrowFunction(node.parent);
}

function isResource({ node: { parent } }: HandlerSite): boolean {
  return isMethodCall(parent) && /^(resource|apiResource)$/.test(parent.expression.name.text);
}
