import { WebSocket } from 'ws';
import { Connection } from '../api/connection';

export const DEFAULT_SERVER = 'http://localhost:8080';

/** A connection for Node, which has no WebSocket of its own before version 22. */
export function connect(url: string | URL, apiKey = ''): Connection {
  const connection = new Connection(url, (to, protocols) => new WebSocket(to, protocols));
  connection.apiKey = apiKey;
  return connection;
}
