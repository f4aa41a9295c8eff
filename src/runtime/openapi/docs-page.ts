import type { ApiSettings } from '../../openapi/settings.js';

/** Starts Swagger UI. It is a file of its own, since the page allows no inline script. */
export const START_SCRIPT = `const beside = (name) => new URL(name, document.currentScript.src).href;
SwaggerUIBundle({
  dom_id: '#docs',
  url: beside('openapi.json'),
  oauth2RedirectUrl: beside('oauth2-redirect.html'),
  validatorUrl: null,
  queryConfigEnabled: false,
  deepLinking: true,
});
`;

/** The page. `folder` leads from its address to its files, and is relative so that a proxy may add a prefix. */
export function docsPage(title: string, folder: string): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)}</title>
    <link rel="icon" href="${folder}favicon-32x32.png">
    <link rel="stylesheet" href="${folder}swagger-ui.css">
  </head>
  <body>
    <div id="docs"></div>
    <script src="${folder}swagger-ui-bundle.js"></script>
    <script src="${folder}start.js"></script>
  </body>
</html>
`;
}

/** Lets the page load only the app's own files, and send requests only to the app and to where its settings point. */
export function contentSecurityPolicy(settings: ApiSettings): string {
  const origins = addressesIn(settings)
    .filter((address) => URL.canParse(address))
    .map((address) => new URL(address).origin)
    .filter((origin) => /^https?:\/\/[\w.:[\]-]+$/.test(origin));
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' data: blob:",
    ["connect-src 'self'", ...new Set(origins)].join(' '),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

function addressesIn({ servers = [], securitySchemes = {} }: ApiSettings): string[] {
  const ofSchemes = Object.values(securitySchemes).flatMap((scheme) => {
    if (scheme.type === 'openIdConnect') return [scheme.openIdConnectUrl];
    return scheme.type === 'oauth2'
      ? Object.values(scheme.flows).flatMap(({ tokenUrl }) => tokenUrl ?? [])
      : [];
  });
  return [...servers.map(({ url }) => url), ...ofSchemes];
}
