import { cleanName } from '../../api/names';
import type { Level } from '../../engine/engine';
import { other, PLAYERS } from '../../engine/rules/board';
import type { LocalGame } from '../../model/game/local-game';
import type { Settings } from '../../model/settings';
import { Dialog } from '../base/dialog';
import { fieldLabel, form, nameField } from '../base/forms';
import type { Content } from '../base/view';
import { levelField } from './level-field';

/** Changes the names and the level of a game in its tab. */
export class PlayersDialog extends Dialog {
  readonly #names: [string, string];
  #level: Level | null;

  constructor(
    private readonly model: LocalGame,
    private readonly settings: Settings,
  ) {
    super(model.you === null ? 'Change the names' : 'Change name or level');
    this.#names = [...model.content.players];
    this.#level = model.you === null ? null : model.content.computer[other(model.you)];
  }

  protected renderBody(): Content {
    const { you } = this.model;
    const names = PLAYERS.filter((player) => you === null || player === you).map((player) => {
      const label = you === null ? `Player ${player + 1}` : 'Your name';
      return nameField(label, player, this.#names[player], (name) => (this.#names[player] = name));
    });
    const choose = (level: Level): void => {
      this.#level = level;
      this.update();
    };
    const note = `A new level begins a new score${this.model.isOver ? ' and a new game' : ''}.`;
    const level = this.#level
      ? [levelField(this.#level, this.model.rules, choose), fieldLabel(note)]
      : [];
    return [form('Done', () => this.#apply(), [...names, ...level])];
  }

  #apply(): void {
    const level = this.#level;
    const [x, o] = this.model.content.computer;
    this.close();
    if (level) this.settings.set({ level });
    this.model.changePlayers({
      players: [cleanName(this.#names[0], 0), cleanName(this.#names[1], 1)],
      computer: [x && (level ?? x), o && (level ?? o)],
    });
  }
}
