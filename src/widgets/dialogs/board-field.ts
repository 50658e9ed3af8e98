import { h, type VirtualElement } from '@lumino/virtualdom';
import { InARow } from '../../engine/rules/in-a-row';
import type { Rules } from '../../engine/rules/rules';
import { CLASSIC, knownResult, LENGTHS, NAMED_VARIANTS, SIZES } from '../../engine/rules/variants';
import { describeBoard } from '../../words/boards';
import { BOARD_FIELD } from '../../words/dialogs';
import { playSample } from '../base/boards';
import { button } from '../base/controls';
import { fieldLabel, readValue } from '../base/forms';
import { miniBoard } from '../base/mini-board';

const FIRST_OTHER_SIZE = '7x7-5';

/** The boards as pictures, or with `isOtherSize`, a size and a length to set. */
export function boardField(
  rules: Rules,
  isOtherSize: boolean,
  choose: (variant: string, isOtherSize: boolean) => void,
): VirtualElement {
  const toggle = (): void => choose(isOtherSize ? CLASSIC.variant : FIRST_OTHER_SIZE, !isOtherSize);
  return h.div(
    { key: 'board', className: 'board-field' },
    fieldLabel(BOARD_FIELD.label),
    button('link-button', isOtherSize ? BOARD_FIELD.usual : BOARD_FIELD.other, toggle),
    isOtherSize && rules instanceof InARow
      ? sizes(rules, (variant) => choose(variant, true))
      : pictures(rules, (variant) => choose(variant, false)),
  );
}

function pictures(chosen: Rules, choose: (variant: string) => void): VirtualElement {
  const radios = NAMED_VARIANTS.map((rules) => {
    const radio = { type: 'radio', name: 'board', ...(rules === chosen && { checked: '' }) };
    const input = h.input({ ...radio, onchange: () => choose(rules.variant) });
    return h.label(
      { title: describeBoard(rules).rule },
      input,
      miniBoard(playSample(rules, -3)),
      h.span(describeBoard(rules).name),
    );
  });
  return h.div(
    {
      key: 'pictures',
      className: 'board-pictures',
      role: 'radiogroup',
      'aria-label': BOARD_FIELD.label,
    },
    radios,
  );
}

function sizes({ size, length }: InARow, choose: (variant: string) => void): VirtualElement {
  const slider = (
    label: string,
    text: string,
    value: number,
    { least, most }: typeof SIZES,
    variantAt: (value: number) => string,
  ): VirtualElement => {
    const attrs = {
      type: 'range',
      min: String(least),
      max: String(most),
      value: String(value),
      'aria-label': label,
      'aria-valuetext': text,
    };
    return h.label(
      h.input({ ...attrs, oninput: (event) => choose(variantAt(Number(readValue(event)))) }),
      h.span(text),
    );
  };
  const known = knownResult(size, length);
  return h.div(
    { key: 'sizes', className: 'board-sizes' },
    slider(
      BOARD_FIELD.size,
      `${size} × ${size}`,
      size,
      SIZES,
      (to) => `${to}x${to}-${Math.min(length, to)}`,
    ),
    slider(
      BOARD_FIELD.length,
      BOARD_FIELD.inARow(length),
      length,
      { ...LENGTHS, most: Math.min(size, LENGTHS.most) },
      (to) => `${size}x${size}-${to}`,
    ),
    h.p({ 'aria-live': 'polite' }, known ? BOARD_FIELD[known] : ''),
  );
}
