"""OpenSpiel's C++ MCTS as an opponent. It answers each line of JSON with a move and its cost."""

import json
import sys
import time

import pyspiel


def list_actions(state: pyspiel.State, square: int) -> list[int]:
    """In ultimate, a free choice of small board is an action of its own."""
    row, column = divmod(square, 9)
    zone = row // 3 * 3 + column // 3
    cell = row % 3 * 3 + column % 3
    return [zone, cell] if chooses_zone(state) else [cell]


def chooses_zone(state: pyspiel.State) -> bool:
    return str(state.action_to_string(state.legal_actions()[0])).startswith("Choose")


def answer(variant: str, moves: list[int], simulations: int, seed: int) -> dict[str, float]:
    is_ultimate = variant == "ultimate"
    if is_ultimate:
        game = pyspiel.load_game("ultimate_tic_tac_toe")
    else:
        size = int(variant.split("x")[0])
        length = int(variant.split("-")[1])
        game = pyspiel.load_game("gomoku", {"size": size, "connect": length})
    state = game.new_initial_state()
    for square in moves:
        for action in list_actions(state, square) if is_ultimate else [square]:
            state.apply_action(action)

    # A move of two actions shares its simulations between them.
    steps = 2 if is_ultimate and chooses_zone(state) else 1
    evaluator = pyspiel.RandomRolloutEvaluator(1, seed)
    bot = pyspiel.MCTSBot(
        game, evaluator, 2**0.5, max(simulations // steps, 2), 1000, True, seed, False
    )
    start = time.process_time()
    actions = []
    done = 0
    for _ in range(steps):
        root = bot.mcts_search(state)
        done += root.explore_count
        actions.append(root.best_child().action)
        state.apply_action(actions[-1])
    milliseconds = 1000 * (time.process_time() - start)

    square = actions[-1]
    if is_ultimate:
        zone = actions[0] if steps == 2 else moves[-1] // 9 % 3 * 3 + moves[-1] % 3
        square = (zone // 3 * 3 + square // 3) * 9 + zone % 3 * 3 + square % 3
    return {"square": square, "milliseconds": milliseconds, "simulations": done}


for line in sys.stdin:
    print(json.dumps(answer(**json.loads(line))), flush=True)
