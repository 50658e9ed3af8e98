/** The services that plugins provide to each other. */

import { Token } from '@lumino/coreutils';
import type { Access } from '../model/access';
import type { AsyncEngine } from '../model/async-engine';
import type { Coach } from '../model/coach/coach';
import type { OnlineGames } from '../model/online/online-games';
import type { Workspace } from '../model/workspace';
import type { GameDock } from './dock';

export const ACCESS = new Token<Access>('tictactoe:access');
export const COACH = new Token<Coach>('tictactoe:coach');
export const DOCK = new Token<GameDock>('tictactoe:dock');
export const ONLINE = new Token<OnlineGames>('tictactoe:online');
export const ENGINE = new Token<AsyncEngine>('tictactoe:engine');
export const WORKSPACE = new Token<Workspace>('tictactoe:workspace');
