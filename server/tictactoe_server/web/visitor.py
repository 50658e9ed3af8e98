"""`/api/visitor`: the devices and keys that share a visitor's games. It answers in plain JSON."""

from ..game.seats import hash_secret
from ..storage.games import Games
from ..storage.visitors import Device, Kind
from ..util.errors import Code, RefusalError
from ..util.ids import make_random_id
from ..util.times import SECOND, format_time, now
from .access import Who, allow
from .caller import make_visitor_secret
from .service import DescribingHandler

LINK_SECONDS = 600
MAX_DEVICES = 50


class VisitorResourceHandler(DescribingHandler):
    @property
    def visitor(self) -> str:
        assert self.caller.visitor
        return self.caller.visitor

    async def add_secret(self, secret: str, kind: Kind) -> Device:
        device = Device(hash_secret(secret), self.visitor, kind, now())

        def add(games: Games) -> None:
            if len(games.visitors.list_devices(self.visitor)) >= MAX_DEVICES:
                detail = f"You can have {MAX_DEVICES} devices and keys. Sign the others out first."
                raise RefusalError(Code.TOO_MANY_DEVICES, detail)
            quota = self.quota(games)
            with quota.add_key() if kind == "key" else quota.add_visitor():
                if kind == "link":
                    games.visitors.end_link(self.visitor)
                games.visitors.add(device)

        await self.commit(add)
        self.set_status(201)
        return device


class VisitorHandler(VisitorResourceHandler):
    @allow(Who.VISITOR)
    async def get(self) -> None:
        def read(games: Games) -> dict[str, int]:
            devices = games.visitors.list_devices(self.visitor)
            kinds = [each.kind for each in devices if each.hash != self.caller.device]
            return {
                "games": games.owners.count_games(self.visitor),
                "otherDevices": kinds.count("browser"),
                "keys": kinds.count("key"),
            }

        self.send(await self.store.read(read))

    @allow(Who.VISITOR)
    async def delete(self) -> None:
        """Signs the caller out. Their games stay, for their other devices and their opponents."""

        def forget(games: Games) -> None:
            games.visitors.assign(self.caller.device, None)
            games.visitors.end_link(self.visitor)
            games.owners.disconnect(self.visitor)

        await self.commit(forget)
        if not self.caller.key:
            self.keep_cookie(make_visitor_secret())
        self.set_status(204)


class OthersHandler(VisitorResourceHandler):
    @allow(Who.VISITOR)
    async def delete(self) -> None:
        def sign_out(games: Games) -> None:
            games.visitors.sign_out_all(self.visitor)
            games.visitors.assign(self.caller.device, self.visitor)
            # Those devices may have kept the tokens.
            games.owners.revoke_tokens(self.visitor)
            games.owners.disconnect(self.visitor)

        await self.commit(sign_out)
        self.set_status(204)


class KeysHandler(VisitorResourceHandler):
    @allow(Who.VISITOR)
    async def post(self) -> None:
        key = make_visitor_secret()
        await self.add_secret(key, "key")
        self.send({"key": key})


class LinksHandler(VisitorResourceHandler):
    @allow(Who.VISITOR)
    async def post(self) -> None:
        code = make_random_id()
        link = await self.add_secret(code, "link")
        expires_at = format_time(link.created_at + LINK_SECONDS * SECOND)
        self.send({"code": code, "expiresAt": expires_at, **self.describe_lan()})


class RedeemHandler(VisitorResourceHandler):
    @allow(Who.VISITOR)
    async def post(self) -> None:
        """Makes the caller a device of the visitor who made a link."""
        sent = self.read_fields()
        merge = sent.get("merge")

        def redeem(games: Games) -> None:
            target = _find_inviter(games, sent.get("code"))
            if target == self.visitor:
                return
            own = games.owners.count_games(self.visitor)
            if own and not isinstance(merge, bool):
                detail = "This device has games. Send merge: true to take them along, or false."
                raise RefusalError(Code.HAS_GAMES, detail, pointer="/merge")
            quota = self.quota(games)
            quota.require_room_for([target] if merge is True else [], own)
            with quota.add_visitor():
                games.visitors.end_link(target)
            if merge is True:
                games.merge_visitors(self.visitor, target)
            games.visitors.assign(self.caller.device, target)
            games.owners.disconnect(self.visitor, target)

        await self.commit(redeem)
        self.set_status(204)


def _find_inviter(games: Games, code: object) -> str:
    link = games.visitors.find(hash_secret(code)) if isinstance(code, str) else None
    is_fresh = link and link.kind == "link" and now() < link.created_at + LINK_SECONDS * SECOND
    if not (link and link.visitor and is_fresh):
        detail = "That link has been used or has expired. Make a new one on the other device."
        raise RefusalError(Code.WRONG_LINK, detail, pointer="/code")
    return link.visitor
