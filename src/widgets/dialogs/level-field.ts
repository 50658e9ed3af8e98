import { h, type VirtualElement } from '@lumino/virtualdom';
import { type Level, LEVELS } from '../../engine/engine';
import type { Rules } from '../../engine/rules/rules';
import { levelName } from '../../words/boards';
import { LEVEL_FIELD } from '../../words/dialogs';
import { fieldLabel, segmented } from '../base/forms';

export function levelField(
  level: Level,
  rules: Rules,
  choose: (level: Level) => void,
): VirtualElement {
  const names = Object.fromEntries(LEVELS.map((each) => [each, levelName(each, rules)]));
  const caption = LEVEL_FIELD[level === 'perfect' && !rules.isSolved ? 'expert' : level];
  return h.div(
    { key: 'level', className: 'field is-wide' },
    fieldLabel(caption),
    segmented<Level>(LEVEL_FIELD.label, names, level, choose),
  );
}
