/** Most telling first. Shapes have their names from five in a row: a four is one mark short of a line. */
export const FACT_KINDS = [
  'wins',
  'blocks',
  /** Two squares would win. */
  'forks',
  'wins-zone',
  'stops-fork',
  /** A four or an open three in each of two lines. */
  'double-threat',
  'stops-double-threat',
  'four',
  'open-three',
  'blocks-zone',
  'blocks-three',
  'blocks-open-two',
  'three',
  'open-two',
  /** Every reply gives a small board or a free choice away. */
  'tight-send',
  'zone-threat',
  /** The opponent cannot win that small board at once, though another move would give them more. */
  'safe-send',
  /** The opponent can win that small board at once. */
  'risky-send',
  'free-choice',
] as const;

/** Something that a move does, which a player can see on the board without a search. */
export interface Fact {
  readonly kind: (typeof FACT_KINDS)[number];
  /** The shapes that it is about: the squares of their marks, or the centers of small boards. */
  readonly lines?: readonly (readonly number[])[];
  /** The small board that it is about. */
  readonly zone?: number;
}

/** The first of some facts that is of one of these kinds. */
export function findKind(facts: readonly Fact[], ...kinds: Fact['kind'][]): Fact | undefined {
  return facts.find(({ kind }) => kinds.includes(kind));
}

/** Whether a fact is about the line that some squares lie in. */
export function overlaps({ lines = [] }: Fact, squares: readonly number[]): boolean {
  return lines.some((line) => line.filter((at) => squares.includes(at)).length > 1);
}

/** Whether a fact is about the opponent's marks. */
export function isBlock({ kind }: Fact): boolean {
  return kind.startsWith('blocks') || kind.startsWith('stops');
}

/** Whether a fact speaks against its move. */
export function isDrawback({ kind }: Fact): boolean {
  return kind === 'risky-send' || kind === 'free-choice';
}
