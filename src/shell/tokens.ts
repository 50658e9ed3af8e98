/** The services that plugins provide to each other. */

import { Token } from '@lumino/coreutils';
import type { Access } from '../model/access';
import type { AsyncEngine } from '../model/async-engine';
import type { Commentary } from '../model/commentary';
import type { OnlineGames } from '../model/online/online-games';
import type { Workspace } from '../model/workspace';
import type { GameDock } from './dock';
import type { Upgrade } from './upgrade';

export const ACCESS = new Token<Access>('tictactoe:access');
export const DOCK = new Token<GameDock>('tictactoe:dock');
export const ENGINE = new Token<AsyncEngine>('tictactoe:engine');
export const ONLINE = new Token<OnlineGames>('tictactoe:online');
export const SPEECH = new Token<Commentary>('tictactoe:speech');
export const UPGRADE = new Token<Upgrade>('tictactoe:upgrade');
export const WORKSPACE = new Token<Workspace>('tictactoe:workspace');
