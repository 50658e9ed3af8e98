import { maxBy } from '../../util/lists';
import { pick, type Random } from '../random';
import { advance, type Player, type Position, type Square } from '../rules/board';
import { findWinner, legalMoves, urgentMoves } from '../rules/lines';

interface TreeNode {
  readonly position: Position;
  readonly children: Map<Square, TreeNode>;
  visits: number;
  /** Points for the player who moved into this position: 1 for a win, ½ for a draw. */
  points: number;
}

const EXPLORATION = 0.8;

/** Monte Carlo tree search with UCB1: the move visited most in `simulations` random games. */
export function searchTree(position: Position, simulations: number, random: Random): Square {
  const root = createNode(position);
  for (let count = 0; count < simulations; count++) visit(root, random);
  return maxBy([...root.children], ([, child]) => child.visits)[0];
}

/** Walks down to a new leaf, simulates a game from it, and credits the winner on the way back up. */
function visit(node: TreeNode, random: Random): Player | null {
  const child = node.visits > 0 ? selectChild(node, random) : null;
  const winner = child ? visit(child, random) : simulate(node.position, random);
  node.visits += 1;
  if (winner !== node.position.turn) node.points += winner === null ? 0.5 : 1;
  return winner;
}

function selectChild(node: TreeNode, random: Random): TreeNode | null {
  const moves = sensibleMoves(node.position);
  if (moves.length === 0) return null;

  const untried = moves.filter((square) => !node.children.has(square));
  if (untried.length > 0) {
    const square = pick(untried, random);
    const child = createNode(advance(node.position, square));
    node.children.set(square, child);
    return child;
  }
  const bound = ({ points, visits }: TreeNode): number =>
    points / visits + EXPLORATION * Math.sqrt(Math.log(node.visits) / visits);
  return maxBy([...node.children.values()], bound);
}

function simulate(position: Position, random: Random): Player | null {
  const moves = sensibleMoves(position);
  if (moves.length === 0) return findWinner(position.board);
  return simulate(advance(position, pick(moves, random)), random);
}

/** Both sides are taken to see a line about to be completed, which makes few simulations go far. */
function sensibleMoves(position: Position): Square[] {
  const legal = legalMoves(position.board);
  const urgent = legal.length > 0 ? urgentMoves(position) : [];
  return urgent.length > 0 ? urgent : legal;
}

function createNode(position: Position): TreeNode {
  return { position, children: new Map(), visits: 0, points: 0 };
}
