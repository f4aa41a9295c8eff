/** The package that draws the docs page. */
export const UI_PACKAGE = 'swagger-ui-dist';

/** Those of its files that the page needs. */
export const UI_FILES = [
  'swagger-ui-bundle.js',
  'swagger-ui-bundle.js.LICENSE.txt',
  'swagger-ui.css',
  'favicon-32x32.png',
  'oauth2-redirect.html',
  'oauth2-redirect.js',
  'LICENSE',
  'NOTICE',
];
