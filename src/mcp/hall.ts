import { HttpStore } from '../api/http-store';
import { cleanName } from '../api/names';
import { type GameStore, newId } from '../api/store';
import type { Pair, Player } from '../engine/board';
import { Game } from '../engine/game';
import type { Endpoint } from '../llm/completions';
import { connect, type Server } from '../node/connect';
import { type Opponent, Opponents } from '../node/opponents';
import { joinGame, readAddress } from '../node/seats';
import { MemoryStore } from './memory-store';
import { OnlineTable } from './online-table';
import { StoredTable } from './stored-table';
import type { Table } from './table';

const MAX_ONLINE = 50;

/** Every game of the process, by id. It has no current one, so conversations stay apart. */
export class Hall {
  readonly store: GameStore;
  readonly opponents: Opponents;
  /** By the id in the link. A rematch has another. */
  readonly #online = new Map<string, OnlineTable>();

  constructor(
    private readonly server: Server | null,
    llm: Endpoint | null,
    private readonly stateFolder: string,
  ) {
    this.store = server ? new HttpStore(connect(server)) : new MemoryStore();
    this.opponents = new Opponents(llm, Math.random);
  }

  get onlineTables(): OnlineTable[] {
    return [...this.#online.values()];
  }

  async create(opponent: Opponent, name: string, side: Player, first: Player): Promise<Table> {
    const bySide = <T>(mine: T, theirs: T): Pair<T> =>
      side === 0 ? [mine, theirs] : [theirs, mine];
    const other = this.opponents.describe(opponent);
    const saved = await this.store.create(newId(), {
      players: bySide(cleanName(name, side), other.name),
      computer: bySide(null, other.level),
      game: Game.start(first),
    });
    const table = new StoredTable(saved, this.store, this.opponents);
    await table.wait();
    return table;
  }

  async join(text: string, name: string): Promise<Table> {
    const address = readAddress(text.trim(), this.server);
    const known = this.#online.get(address.id);
    if (known && known.model.seat !== null) return known;

    const table = new OnlineTable(await joinGame(address, name, this.stateFolder));
    this.#letGo(address.id);
    this.#online.set(address.id, table);
    // The seats are stored, so a game that is let go can be joined again.
    const [oldest = ''] = this.#online.keys();
    if (this.#online.size > MAX_ONLINE) this.#letGo(oldest);
    return table;
  }

  async find(id: string): Promise<Table> {
    const isAt = ({ model }: OnlineTable): boolean =>
      [model.id, model.saved.online.previousId].includes(id);
    const joined = this.#online.get(id) ?? this.onlineTables.find(isAt);
    return joined ?? new StoredTable(await this.store.read(id), this.store, this.opponents);
  }

  #letGo(id: string): void {
    this.#online.get(id)?.model.dispose();
    this.#online.delete(id);
  }
}
