import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { readApi } from '../../dist/cli/read-api.js';
import { writeClient } from '../../dist/compiler/client/write-client.js';
import { writeDocument } from '../../dist/openapi/document.js';
import { copyFixture, project } from '../support/apps.js';
import { assertValidDocument, operationsOf, typeErrors } from '../support/openapi.js';

const fixtures = path.join(project, 'fixtures');
const apps = fs.readdirSync(fixtures).filter((name) => fs.existsSync(path.join(fixtures, name, 'routes')));
const clients = {};

function installedPackagesOf(name) {
  const { dependencies = {} } = JSON.parse(
    fs.readFileSync(path.join(fixtures, name, 'package.json'), 'utf8'),
  );
  return Object.keys(dependencies).filter(
    (dependency) => !dependencies[dependency].startsWith('file:') && dependency !== 'helix-framework',
  );
}

for (const name of apps) {
  test(`the document of the ${name} app is valid`, async () => {
    const api = await readApi(copyFixture(name, { packages: installedPackagesOf(name) }));
    const document = JSON.parse(writeDocument(api));
    assert.ok(operationsOf(document).length > 0);
    await assertValidDocument(document);
    clients[`${name}.ts`] = writeClient(api);
  });
}

for (const host of ['dom', 'node']) {
  test(`the client of every app passes strict checks with only the types of ${host}`, () => {
    assert.equal(Object.keys(clients).length, apps.length);
    assert.equal(typeErrors(host, clients), '');
  });
}

test.run();
