/** A game from a file, and its mistakes. */

import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { engineFor } from '../engine/engines';
import { isMistake, listBetterMoves } from '../engine/report';
import type { Game } from '../engine/rules/game';
import { MARKS, squareName } from '../engine/rules/notation';
import { SlicedEngine } from '../model/async-engine';
import { Analyzer } from '../model/coach/analyzer';
import { decodeFile, MAX_BYTES, readRecord } from '../records/reading';
import { describeError } from '../util/errors';
import type { JsonObject } from '../util/json';
import { GRADES } from '../words/coach';
import { explainMistake } from '../words/lessons';

/** The same thing for a program and for a person. */
export interface Description {
  readonly data: JsonObject;
  readonly text: string;
}

/** @param variant The board of a list that names none. */
export async function readGameFile(file: string, variant?: string): Promise<Game> {
  try {
    // The end is included, and one byte too many is enough to refuse a file.
    const bytes = await buffer(createReadStream(file, { end: MAX_BYTES }));
    return readRecord(decodeFile(bytes), variant).game;
  } catch (cause) {
    throw new Error(`${file} could not be read. ${describeError(cause)}`, { cause });
  }
}

export async function describeMistakes(game: Game): Promise<Description> {
  const analyzer = new Analyzer(new SlicedEngine(engineFor));
  await analyzer.refine(game, new AbortController().signal);
  const found = analyzer.recall(game).moves.filter(isMistake);
  const mistakes = found.map((move) => ({
    move: move.from.moves.length + 1,
    grade: move.grade,
    better: listBetterMoves(move),
  }));
  const lines = found.map((move) => {
    const name = `${MARKS[move.player]} ${squareName(move.square, game.rules)}`;
    return `Move ${move.from.moves.length + 1}, ${name}: ${GRADES[move.grade]}. ${explainMistake(move)}`;
  });
  return { data: { mistakes }, text: `\n${lines.join('\n') || 'No mistakes were found.'}\n` };
}
