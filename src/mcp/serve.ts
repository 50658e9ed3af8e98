import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import {
  localhostHostValidation,
  localhostOriginValidation,
  toNodeHandler,
} from '@modelcontextprotocol/node';
import { createMcpHandler, type McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { DrainingTransport } from './draining-transport';
import type { GameDirectory } from './game-directory';
import { createServer } from './tools';

/** Serves until standard input ends, or with a `port`, over HTTP until the process is stopped. */
export async function serve(games: GameDirectory, version: string, port?: number): Promise<void> {
  const factory = (): McpServer => createServer(games, version);
  if (port !== undefined) return serveHttp(factory, port);
  const transport = new DrainingTransport();
  serveStdio(factory, { transport });
  await transport.drained();
}

async function serveHttp(factory: () => McpServer, port: number): Promise<void> {
  const guards = [localhostHostValidation(), localhostOriginValidation()];
  const handle = toNodeHandler(createMcpHandler(factory), { maxRequestBodySize: 64 * 1024 });
  const http = createHttpServer((request, response) => {
    if (guards.every((allows) => allows(request, response))) void handle(request, response);
  });
  await once(http.listen(port, '127.0.0.1'), 'listening');
  console.error(`MCP is served at http://127.0.0.1:${(http.address() as AddressInfo).port}/mcp`);
  await once(http, 'close');
}
