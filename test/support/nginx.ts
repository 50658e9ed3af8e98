import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './server';
import { until } from './until';

const NGINX = '/usr/sbin/nginx';
export const HAS_NGINX = existsSync(NGINX);

async function findFreePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Runs deploy/nginx.conf as it is, but for its ports and its certificate. */
export class Nginx {
  url = '';
  readonly #folder = mkdtempSync(join(tmpdir(), 'tictactoe-'));
  #process: ChildProcess | undefined;

  async start(serverUrl: string): Promise<this> {
    const folder = this.#folder;
    const [plain, secure] = [await findFreePort(), await findFreePort()];
    const certificate = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -days 1'.split(' ');
    const files = ['-keyout', 'privkey.pem', '-out', 'fullchain.pem'];
    execFileSync('openssl', [...certificate, ...files], { cwd: folder, stdio: 'ignore' });
    const site = readFileSync(join(ROOT, 'deploy/nginx.conf'), 'utf8')
      .replace(/ *listen \[::\].*\n/g, '')
      .replace('listen 80', `listen 127.0.0.1:${plain}`)
      .replace('listen 443', `listen 127.0.0.1:${secure}`)
      .replace(':8080', `:${new URL(serverUrl).port}`)
      .replaceAll('/etc/letsencrypt/live/games.example.org', folder);
    const paths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (name) => `${name}_temp_path ${name};`,
    );
    const main = 'daemon off; master_process off; pid pid; events {}';
    writeFileSync(
      join(folder, 'conf'),
      `${main} http { access_log off; ${paths.join(' ')}\n${site}}`,
    );
    this.#process = spawn(NGINX, ['-p', folder, '-c', 'conf', '-e', 'stderr'], {
      stdio: 'inherit',
    });
    await until(() => readFileSync(join(folder, 'pid')));
    this.url = `https://localhost:${secure}/play/`;
    return this;
  }

  async dispose(): Promise<void> {
    if (this.#process?.kill()) await once(this.#process, 'close');
    rmSync(this.#folder, { recursive: true });
  }
}
