from harness import document


class Match:
    """An online game between Ann, who made it, and Bo."""

    def __init__(self, server, join=True, headers=None, **more):
        self.server = server
        sent = document({"online": True, "players": ["Ann", None], **more})
        self.created = server.jsonapi("POST", "", sent, headers)
        self.id = self.created.json["data"]["id"]
        meta = self.created.json["meta"]
        self.invitation, self.tokens = meta["invitation"], [meta["seatToken"]]
        if join:
            self.tokens.append(self.join().json["meta"]["seatToken"])

    def join(self, via=None, **more):
        return self.act(None, "join", {"invitation": self.invitation, "name": "Bo", **more}, via)

    def act(self, who, action, body=None, via=None, method="POST"):
        """`who` is a seat, a token or None."""
        token = self.tokens[who] if isinstance(who, int) else who
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        return (via or self.server).plain(method, f"/{self.id}/{action}", body, headers)

    def move(self, who, square, number, via=None):
        return self.act(who, "moves", {"square": square, "number": number}, via)

    def play(self, *squares):
        for index, square in enumerate(squares):
            assert self.move(index % 2, square, index + 1).status == 200

    def read(self):
        return self.server.jsonapi("GET", f"/{self.id}").attributes

    def chat(self, who=0):
        listed = self.act(who, "messages", method="GET").json["data"]
        return [(each["attributes"]["player"], each["attributes"]["text"]) for each in listed]
