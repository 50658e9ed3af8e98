"""Reads JSON as editors save it, from a file that may be far larger than memory."""

import codecs
import io
import json
import re
from collections.abc import Iterator
from typing import Any, BinaryIO

from ..util.errors import CommandError
from ..util.jsontext import DECODER

#: How much text is in memory at a time. A string has to fit in it.
WINDOW = 1024 * 1024
#: One game with its chat, however it is indented.
MAX_VALUE = 4 * WINDOW

_BLANK = re.compile(r"\s*(?://[^\n]*\s*|/\*.*?\*/\s*)*", re.DOTALL)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


class LongList:
    """A list that stays in its file, and is read an item at a time."""

    def __init__(self, file: "JsonFile", start: int, length: int) -> None:
        self._file, self._start, self._length = file, start, length

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[Any]:
        self._file.seek(self._start)
        return (self._file.value() for _ in self._file.items("]"))


class JsonFile:
    """UTF-8, -16 or -32, with comments, and with commas after last items."""

    def __init__(self, data: BinaryIO) -> None:
        encoding: str = json.detect_encoding(data.read(4))
        if encoding == "utf-8" and not _is_utf_8(data):
            encoding = "ascii"  # Every other byte is then a stray one.
        errors = "surrogateescape" if encoding in ("ascii", "utf-8-sig") else "strict"
        self._source = io.TextIOWrapper(data, encoding, errors, newline="")
        #: The first word that was not UTF-8, as Windows-1252 has it.
        self.guessed_word: str | None = None
        #: Whether the quick decoder has failed on a list or an object, which costs it long.
        self._is_loose = False
        self.seek(0)

    def document(self) -> Any:
        """The whole file, with a `LongList` for each long list at its top two levels."""
        if not self._peek():
            raise CommandError("It is empty.")
        is_object = self._peek() == "{"
        document = {key: self._outline() for key in self._keys()} if is_object else self._outline()
        if self._peek():
            raise self._error("Extra data")
        return document

    def seek(self, place: int) -> None:
        self._source.seek(0)
        self._text, self._at, self._has_more = "", 0, True
        # What lies before `_text`: its length, and the line and the column where it ends.
        self._passed, self._line, self._column = 0, 1, 1
        while self._place < place:
            self._fill()
            self._at = min(place - self._passed, len(self._text))

    def value(self, end: int | None = None) -> Any:
        first = self._peek()
        end = end or self._place + MAX_VALUE
        if self._place > end:
            raise CommandError(f"It has a game of more than {MAX_VALUE // 2**20} MiB.")
        is_nested = first in ("[", "{")
        try:
            if not (is_nested and self._is_loose):
                value, self._at = DECODER.raw_decode(self._text, self._at)
                return value
        except json.JSONDecodeError as error:
            if not is_nested:
                self._at = error.pos
                raise self._error(error.msg) from None
            self._is_loose = True
        # The quick decoder has met a comment, a last comma, the window's end or a real mistake.
        if first == "[":
            return [self.value(end) for _ in self.items("]")]
        return {key: self.value(end) for key in self._keys()}

    def items(self, closer: str) -> Iterator[None]:
        """Stops at each item of the list or object that begins here, for the caller to read it."""
        self._peek()
        self._at += 1
        while not self._take(closer):
            yield
            if not self._take(",") and self._peek() != closer:
                raise self._error(f"Expecting ',' or '{closer}'")

    @property
    def _place(self) -> int:
        return self._passed + self._at

    def _outline(self) -> Any:
        if self._peek() != "[":
            return self.value()
        start, count, kept = self._place, 0, []
        for count, _ in enumerate(self.items("]"), 1):  # noqa: B007
            item = self.value()
            if self._place - start <= WINDOW:
                kept.append(item)
        return kept if count == len(kept) else LongList(self, start, count)

    def _keys(self) -> Iterator[str]:
        for _ in self.items("}"):
            if self._peek() != '"':
                raise self._error("Expecting a name in double quotes")
            key = self.value()
            if not self._take(":"):
                raise self._error("Expecting ':'")
            yield key

    def _take(self, character: str) -> bool:
        is_next = self._peek() == character
        self._at += is_next
        return is_next

    def _peek(self) -> str:
        """The next character that counts, with a window's worth of text behind it."""
        while True:
            self._fill()
            blank = _BLANK.match(self._text, self._at)
            if not blank or not blank[0]:
                return self._text[self._at : self._at + 1]
            self._at = blank.end()

    def _fill(self) -> None:
        if not self._has_more or len(self._text) - self._at >= WINDOW:
            return
        try:
            more = self._source.read(WINDOW)
            more = self._with_stray_bytes_read(more)
        except UnicodeError:
            raise CommandError("Its encoding is damaged or unknown. Save it as UTF-8.") from None
        self._line, self._column = self._position()
        self._passed += self._at
        self._text, self._at, self._has_more = self._text[self._at :] + more, 0, bool(more)

    def _with_stray_bytes_read(self, text: str) -> str:
        first = _STRAY_BYTE.search(text)
        if not first:
            return text
        text = _STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252"), text)
        before, after = text[max(first.start() - 20, 0) : first.start()], text[first.start() :][:20]
        self.guessed_word = self.guessed_word or before.split('"')[-1] + after.split('"')[0]
        return text

    def _position(self) -> tuple[int, int]:
        newline = self._text.rfind("\n", 0, self._at)
        column = self._at + self._column if newline < 0 else self._at - newline
        return self._line + self._text.count("\n", 0, self._at), column

    def _error(self, problem: str) -> CommandError:
        line, column = self._position()
        return CommandError(f"This is not JSON. {problem}: line {line}, column {column}.")


def _is_utf_8(data: BinaryIO) -> bool:
    data.seek(0)
    try:
        for _ in codecs.iterdecode(iter(lambda: data.read(WINDOW), b""), "utf-8"):
            pass
    except UnicodeError:
        return False
    return True
