import { WebSocket } from 'ws';
import { Connection } from '../api/connection';

export interface Server {
  /** The address of its app. */
  readonly url: string;
  readonly apiKey?: string;
}

/** A connection for Node, which has no WebSocket of its own before version 22. */
export function connect({ url, apiKey = '' }: Server): Connection {
  const connection = new Connection(url, (to, protocols) => new WebSocket(to, protocols));
  connection.apiKey = apiKey;
  return connection;
}
