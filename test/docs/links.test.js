import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { project } from '../support/apps.js';
import { pages, proseOf } from '../support/manual.js';

/** Inline links and link definitions, but for those with a scheme. */
function relativeLinksOf(page) {
  const prose = proseOf(page).replace(/(`+)[^\n]*?\1/g, '');
  const links = [...prose.matchAll(/(?:\]\(|^\[[^\]\n]+\]: )([^\s)]+)/gm)].map(([, link]) => link);
  return links.filter((link) => !URL.canParse(link));
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split('#').map(decodeURIComponent);
  const target = file ? path.posix.join(path.posix.dirname(page), file) : page;
  if (!fs.existsSync(path.join(project, target))) return false;
  return !anchor || !target.endsWith('.md') || anchorsOf(target).includes(anchor);
}

test('every relative link leads to a file, and to a heading of it', () => {
  const links = pages.flatMap((page) => relativeLinksOf(page).map((link) => [page, link]));
  assert.ok(links.length > 0);
  const broken = links.filter(([page, link]) => !leadsSomewhere(page, link));
  assert.deepEqual(
    broken.map((pair) => pair.join(': ')),
    [],
  );
});

test.run();
