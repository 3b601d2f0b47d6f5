import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { generate } from 'selfsigned';
import { onTestFinished } from 'vitest';
import { freePort } from './free-port';
import { scratchFolder } from './scratch';

/**
 * A real nginx on loopback until the test ends, with TLS and gzip, and a port for each node. Like
 * Cisco's proxy, it puts its own addresses in SystemInfo. `forRest` adds directives for the API.
 */
export async function startNginx(nodeUrls: string[], forRest = '') {
  const folder = await scratchFolder();
  const { cert, private: key } = await generate([{ name: 'commonName', value: 'proxy' }], {
    keyType: 'ec',
    algorithm: 'sha256',
  });
  const fronts = [];
  for (const url of nodeUrls) fronts.push({ url, port: await freePort() });
  const ports = fronts.map(
    ({ url, port }) => `sub_filter '<httpsPort>${new URL(url).port}<' '<httpsPort>${port}<';`,
  );
  const servers = fronts.map(
    ({ url, port }) => `server {
    listen 127.0.0.1:${port} ssl;
    location / { proxy_pass ${url}; }
    location /finesse/api/ { proxy_pass ${url}; ${forRest} }
  }`,
  );
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  await writeFile(join(folder, 'cert.pem'), cert);
  await writeFile(join(folder, 'key.pem'), key);
  await writeFile(
    join(folder, 'nginx.conf'),
    `daemon off;
master_process off;
pid nginx.pid;
error_log stderr notice;
events {}
http {
  ${temporary.map((name) => `${name}_temp_path ${name};`).join(' ')}
  log_format brief '$status $uri $sent_http_content_encoding';
  access_log access.log brief;
  ssl_certificate cert.pem;
  ssl_certificate_key key.pem;
  gzip on;
  gzip_types *;
  gzip_min_length 0;
  sub_filter_types application/xml;
  ${ports.join(' ')}
  proxy_http_version 1.1;
  proxy_set_header Upgrade $http_upgrade;
  proxy_set_header Connection $http_connection;
  ${servers.join('\n')}
}
`,
  );

  // Debian keeps nginx in a folder that is only on root's PATH.
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { env });
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  onTestFinished(async () => void (child.kill('SIGKILL'), await exited));

  const lines = [];
  for await (const line of createInterface(child.stderr)) {
    lines.push(line);
    // It gives its version once its ports are open.
    if (/\[notice\].* nginx\/\d/.test(line)) break;
  }
  if (!lines.at(-1)?.includes('nginx/'))
    throw new Error(`nginx did not start:\n${lines.join('\n')}`);
  child.stderr.resume();
  return {
    urls: fronts.map(({ port }) => `https://127.0.0.1:${port}`),
    /** A line for each finished request: its status, its path and its reply's encoding. */
    log: () => readFile(join(folder, 'access.log'), 'utf8'),
  };
}
