// `node test/bench/server-chart.js`: draws docs/performance.svg from what the server benchmark last measured.
import fs from 'node:fs';
import path from 'node:path';

const SERVERS = ['Helix', 'Fastify', 'node:http', 'Hono', 'Express', 'NestJS'];
const [WIDTH, TOP, MARGIN] = [800, 76, 24];
const [PANEL_WIDTH, PANEL_HEIGHT] = [388, 186];
const [LABEL_WIDTH, BAR_WIDTH, ROW_HEIGHT] = [76, 240, 23];

// The chart has a background of its own, since a page's theme need not be the one that its images are told of.
const STYLE = `
  text { font: 13px system-ui, -apple-system, 'Segoe UI', sans-serif; fill: #1f2328 }
  .title { font-size: 17px; font-weight: 600 } .strong { font-weight: 600 } .note { fill: #59636e }
  .card { fill: #fff; stroke: #d1d9e0 } .bar { fill: #afb8c1 } .own { fill: #0969da } .par { stroke: #59636e }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 } .note { fill: #9198a1 }
    .card { fill: #0d1117; stroke: #3d444d } .bar { fill: #59636e } .own { fill: #4493f8 } .par { stroke: #9198a1 }
  }`;

const escape = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (x, y, text, style = '', anchor = 'start') =>
  `<text x="${x}" y="${y}" class="${style}" text-anchor="${anchor}">${escape(text)}</text>`;

function drawBar({ server, ratio }, index, scale) {
  const [y, length] = [14 + index * ROW_HEIGHT, Math.round(ratio * scale)];
  const [bar, text] = server === 'Helix' ? ['own', 'strong'] : ['bar', ''];
  return [
    label(LABEL_WIDTH - 8, y + 13, server, text, 'end'),
    `<rect x="${LABEL_WIDTH}" y="${y}" width="${length}" height="17" rx="2" class="${bar}"/>`,
    label(LABEL_WIDTH + Math.max(length, Math.round(scale)) + 6, y + 13, ratio.toFixed(2), text),
  ];
}

function drawPanel([workload, bars], index) {
  const scale = BAR_WIDTH / Math.max(...bars.map(({ ratio }) => ratio));
  const par = LABEL_WIDTH + Math.round(scale);
  return [
    `<g transform="translate(${MARGIN + (index % 2) * PANEL_WIDTH} ${TOP + 14 + (index >> 1) * PANEL_HEIGHT})">`,
    label(0, 0, workload[0].toUpperCase() + workload.slice(1), 'strong'),
    ...bars.flatMap((bar, row) => drawBar(bar, row, scale)),
    `<path d="M${par} 10v${bars.length * ROW_HEIGHT + 2}" class="par" stroke-dasharray="3 3"/>`,
    '</g>',
  ];
}

/** For each workload, the servers from the cheapest to the dearest. */
function panelsOf(rows) {
  return [...new Set(rows.map(({ measure }) => measure))].map((workload) => {
    const measured = rows.filter(({ measure, server }) => measure === workload && SERVERS.includes(server));
    return [workload, [...measured, { server: 'Fastify', ratio: 1 }].sort((a, b) => a.ratio - b.ratio)];
  });
}

const { node, cpu, rows } = JSON.parse(
  fs.readFileSync(path.join(import.meta.dirname, 'server-results.json')),
);
const panels = panelsOf(rows);
const height = TOP + Math.ceil(panels.length / 2) * PANEL_HEIGHT;
const title = 'CPU per request, relative to Fastify with schemas';
const svg = [
  `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
  `<title>${title}</title>`,
  `<style>${STYLE}\n</style>`,
  `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8" class="card"/>`,
  label(MARGIN, 34, title, 'title'),
  label(MARGIN, 55, `Shorter is better. Each panel has its own scale. Node ${node}, ${cpu}.`, 'note'),
  ...panels.flatMap(drawPanel),
  '</svg>',
];
fs.writeFileSync(path.join(import.meta.dirname, '../../docs/performance.svg'), `${svg.join('\n')}\n`);
