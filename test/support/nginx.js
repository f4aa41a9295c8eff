import path from 'node:path';
import { launch, scratch, until, writeFiles } from './apps.js';
import { accepts, freePort } from './http.js';
import { needs } from './needs.js';

const program = needs('nginx');
const TEMPORARY = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];

const configuration = (port, upstreams) => `
  daemon off;
  pid nginx.pid;
  error_log stderr notice;
  events {}
  http {
    access_log off;
    ${TEMPORARY.map((kind) => `${kind}_temp_path temporary;`).join(' ')}
    upstream app {
      ${upstreams.map((upstream) => `server 127.0.0.1:${upstream} max_fails=0;`).join(' ')}
      keepalive 16;
    }
    server {
      listen 127.0.0.1:${port};
      location / {
        proxy_pass http://app;
        proxy_http_version 1.1;
        proxy_set_header Connection "";
      }
    }
  }`;

/** Starts an nginx of the test's own on loopback, which spreads requests over some ports. */
export async function startNginx(upstreams) {
  const [dir, port] = [scratch(), await freePort()];
  const configure = (ports) => writeFiles(dir, { 'nginx.conf': configuration(port, ports) });
  configure(upstreams);
  const nginx = launch(dir, [program, '-p', dir, '-e', 'stderr', '-c', path.join(dir, 'nginx.conf')]);
  await until(() => {
    if (nginx.child.exitCode !== null) throw new Error(nginx.output());
    return accepts(port);
  }, 'nginx to listen');
  const retired = () => nginx.output().split('exited with code').length;

  /** Reloads with other ports, and waits until the old worker has finished its requests. */
  async function reload(ports) {
    const before = retired();
    configure(ports);
    nginx.child.kill('SIGHUP');
    await until(() => retired() > before, "nginx's old worker to end");
  }
  return { port, reload, output: nginx.output, stop: nginx.kill };
}
