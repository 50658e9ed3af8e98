import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Level } from '../../engine/search/levels';
import { LEVEL_NAMES } from '../../model/game/phrases';
import { fieldLabel, segmented } from '../base/forms';

const LEVEL_NOTES: Record<Level, string> = {
  easy: 'plays at random',
  medium: 'wins and blocks when it can',
  hard: 'strong, but can be beaten',
  perfect: 'never loses',
};

export function levelField(level: Level, choose: (level: Level) => void): VirtualElement {
  return h.div(
    { key: 'level', className: 'field wide' },
    fieldLabel(`Level: ${LEVEL_NOTES[level]}`),
    segmented('Level', LEVEL_NAMES, level, choose),
  );
}
