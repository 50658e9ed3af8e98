import { h } from '@lumino/virtualdom';
import type { GameContent } from '../../api/saved-game';
import type { Level } from '../../engine/engine';
import { other, type Player } from '../../engine/rules/board';
import { MARKS } from '../../engine/rules/notation';
import type { GameModel } from '../../model/game/game-model';
import { playOnFrom } from '../../model/game/setup';
import type { Settings } from '../../model/settings';
import { COMMANDS } from '../../words/commands';
import { NEW_GAME, PLAY_ON } from '../../words/dialogs';
import { Dialog } from '../base/dialog';
import { fieldLabel, form, segmented } from '../base/forms';
import type { Content } from '../base/view';
import { levelField } from './level-field';

interface Draft {
  readonly opponent: 'computer' | 'person';
  readonly side: Player;
  readonly level: Level;
}

/** Asks who is to play on from the position on screen. */
export class PlayOnDialog extends Dialog {
  #draft: Draft;

  constructor(
    private readonly model: GameModel,
    settings: Settings,
    private readonly start: (content: GameContent) => void,
  ) {
    super(COMMANDS['play:from-here'].label);
    const level = model.content.computer.find(Boolean) ?? settings.values.level;
    this.#draft = { opponent: 'computer', side: model.you ?? model.shown.turn, level };
  }

  protected renderBody(): Content {
    const { shown } = this.model;
    const { opponent, side, level } = this.#draft;
    const edit = (changes: Partial<Draft>): void => {
      this.#draft = { ...this.#draft, ...changes };
      this.update();
    };
    const submit = (): void => {
      const against = opponent === 'computer' ? { level, side: other(side) } : null;
      this.close();
      this.start(playOnFrom(this.model.content, shown, against));
    };
    const { computer, person } = NEW_GAME.opponents;
    const sides = segmented(PLAY_ON.side, { X: 'X', O: 'O' }, MARKS[side], (mark) =>
      edit({ side: mark === 'X' ? 0 : 1 }),
    );
    const fields = [
      h.p(PLAY_ON.terms(shown.turn)),
      segmented(NEW_GAME.opponent, { computer, person }, opponent, (it) => edit({ opponent: it })),
    ];
    if (opponent === 'computer') {
      fields.push(h.div({ key: 'side', className: 'field' }, fieldLabel(PLAY_ON.side), sides));
      fields.push(levelField(level, shown.rules, (it) => edit({ level: it })));
    }
    return [form(NEW_GAME.start, submit, fields)];
  }
}
