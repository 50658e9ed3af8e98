import { type GameLink, readLink, readMovesLink } from '../api/links';
import { decodeFile, MAX_BYTES, readRecord } from '../records/reading';
import { setUp } from './game/setup';
import type { Workspace } from './workspace';

/**
 * Opens the game in some text or a file, unsaved. A link to a saved game goes to `openLink`.
 *
 * @throws RecordError if it is neither.
 */
export async function openRecord(
  source: string | Blob,
  workspace: Workspace,
  openLink: (link: GameLink) => void,
): Promise<void> {
  const text = typeof source === 'string' ? source : await readStart(source);
  const link = readLink(text);
  if (link) openLink(link);
  else openUnsaved(text, workspace);
}

function openUnsaved(text: string, workspace: Workspace): void {
  const { game, players: [x, o] = ['', ''] } = readRecord(text);
  workspace.start(setUp({ name: x }, { name: o }, 0, game));
  const move = readMovesLink(text)?.move;
  if (move !== undefined) workspace.current?.model.view(move);
}

/** One byte more than a record may have is enough to refuse a file. */
async function readStart(file: Blob): Promise<string> {
  return decodeFile(new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer()));
}
