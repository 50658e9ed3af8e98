import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Level } from '../../engine/engine';
import type { Rules } from '../../engine/rules/rules';
import { levelName } from '../../words/boards';
import { fieldLabel, segmented } from '../base/forms';

const LEVEL_NOTES: Record<Level, string> = {
  easy: 'plays at random',
  medium: 'wins and blocks when it can',
  hard: 'strong, but can be beaten',
  perfect: 'never makes a mistake',
};

export function levelField(
  level: Level,
  rules: Rules,
  choose: (level: Level) => void,
): VirtualElement {
  const levels = Object.keys(LEVEL_NOTES) as Level[];
  const names = Object.fromEntries(levels.map((each) => [each, levelName(each, rules)]));
  const note = level === 'perfect' && !rules.isSolved ? 'as strong as it gets' : LEVEL_NOTES[level];
  return h.div(
    { key: 'level', className: 'field wide' },
    fieldLabel(`Level: ${note}`),
    segmented<Level>('Level', names, level, choose),
  );
}
