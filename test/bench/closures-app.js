/** The files of an app with a closure for each route, all in one file. It answers as `helixApp` does. */
export function closuresApp(routes) {
  const declarations = routes.map(({ method, path }, index) => {
    const handler = `(req, res) => res.json({ route: ${index}, params: req.params() })`;
    return `  app.${method.toLowerCase()}('${path}', ${handler}).name('route${index}');\n`;
  });
  const head = "import type { Router } from 'helix-framework';\n\nexport default function (app: Router) {\n";
  return { 'routes/api.ts': `${head}${declarations.join('')}}\n` };
}
