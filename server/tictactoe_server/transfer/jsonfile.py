"""Reads JSON as editors save it, from a file that may be far larger than memory."""

import codecs
import io
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, BinaryIO

from ..util.errors import CommandError
from ..util.jsontext import DECODER

#: How much text is in memory at a time. A string has to fit in it.
WINDOW = 1024 * 1024
#: One game with its chat, however it is indented.
MAX_VALUE = 4 * WINDOW

_BLANK = re.compile(r"\s*(?://[^\n]*\s*|/\*.*?\*/\s*)*", re.DOTALL)
#: With this, a byte that cannot be decoded is read as a lone surrogate.
_ESCAPE = "surrogateescape"
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


@dataclass
class LongList:
    """A list that stays in its file, and is read an item at a time."""

    length: int
    items: Iterator[Any]


class JsonFile:
    """UTF-8, -16 or -32, with comments, and with commas after last items."""

    def __init__(self, data: BinaryIO) -> None:
        encoding: str = json.detect_encoding(data.read(4))
        if encoding == "utf-8" and not _is_utf_8(data):
            encoding = "ascii"  # Every other byte is then a stray one.
        errors = _ESCAPE if encoding in ("ascii", "utf-8-sig") else "strict"
        self._source = io.TextIOWrapper(data, encoding, errors, newline="")
        #: The first word that was not UTF-8, as Windows-1252 has it.
        self.guessed_word: str | None = None
        #: Whether the quick decoder has failed on a list or an object, which costs it long.
        self._is_loose = False
        self._seek(0)

    def read_document(self) -> Any:
        """The whole file, with a `LongList` for each long list at its top two levels."""
        if not self._peek():
            raise CommandError("It is empty.")
        is_object = self._peek() == "{"
        document = {key: self._skim() for key in self._read_keys()} if is_object else self._skim()
        if self._peek():
            raise self._make_error("Extra data")
        return document

    def _seek(self, offset: int) -> None:
        for _ in self._read_up_to(offset):
            pass
        #: The window: `_text` begins at `_start` in the file, and is parsed as far as `_at`.
        self._text = ""
        self._start = offset
        self._at = 0
        self._has_more = True

    def _read_up_to(self, offset: int) -> Iterator[str]:
        self._source.seek(0)
        return (self._source.read(min(WINDOW, offset - at)) for at in range(0, offset, WINDOW))

    def _read_value(self, end: int | None = None) -> Any:
        first = self._peek()
        end = end or self._offset + MAX_VALUE
        if self._offset > end:
            raise CommandError(f"It has a game of more than {MAX_VALUE // 2**20} MiB.")
        is_nested = first in ("[", "{")
        try:
            if not (is_nested and self._is_loose):
                value, self._at = DECODER.raw_decode(self._text, self._at)
                return value
        except json.JSONDecodeError as error:
            if not is_nested:
                self._at = error.pos
                raise self._make_error(error.msg) from None
            self._is_loose = True
        # The quick decoder has met a comment, a last comma, the window's end or a real mistake.
        if first == "[":
            return [self._read_value(end) for _ in self._visit_items("]")]
        return {key: self._read_value(end) for key in self._read_keys()}

    def _visit_items(self, closer: str) -> Iterator[None]:
        """Stops at each item of the list or object that begins here, for the caller to read it."""
        self._peek()
        self._at += 1
        while not self._take(closer):
            yield
            if not self._take(",") and self._peek() != closer:
                raise self._make_error(f"Expecting ',' or '{closer}'")

    @property
    def _offset(self) -> int:
        return self._start + self._at

    def _skim(self) -> Any:
        if self._peek() != "[":
            return self._read_value()
        start = self._offset
        count = 0
        kept = []
        for count, _ in enumerate(self._visit_items("]"), 1):  # noqa: B007
            item = self._read_value()
            if self._offset - start <= WINDOW:
                kept.append(item)
        return kept if count == len(kept) else LongList(count, self._read_again(start))

    def _read_again(self, start: int) -> Iterator[Any]:
        self._seek(start)
        yield from (self._read_value() for _ in self._visit_items("]"))

    def _read_keys(self) -> Iterator[str]:
        for _ in self._visit_items("}"):
            if self._peek() != '"':
                raise self._make_error("Expecting a name in double quotes")
            key = self._read_value()
            if not self._take(":"):
                raise self._make_error("Expecting ':'")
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
            more = self._decode_stray_bytes(self._source.read(WINDOW))
        except UnicodeError:
            raise CommandError("Its encoding is damaged or unknown. Save it as UTF-8.") from None
        self._text = self._text[self._at :] + more
        self._start += self._at
        self._at = 0
        self._has_more = bool(more)

    def _decode_stray_bytes(self, text: str) -> str:
        first = _STRAY_BYTE.search(text)
        if not first:
            return text
        text = _STRAY_BYTE.sub(lambda it: it[0].encode(errors=_ESCAPE).decode("cp1252"), text)
        before = text[: first.start()][-20:].split('"')[-1]
        after = text[first.start() :][:20].split('"')[0]
        self.guessed_word = self.guessed_word or before + after
        return text

    def _make_error(self, problem: str) -> CommandError:
        line = column = 1
        for text in self._read_up_to(self._offset):
            line += text.count("\n")
            column = len(text) - text.rfind("\n") if "\n" in text else column + len(text)
        return CommandError(f"This is not JSON. {problem}: line {line}, column {column}.")


def _is_utf_8(data: BinaryIO) -> bool:
    data.seek(0)
    try:
        for _ in codecs.iterdecode(iter(lambda: data.read(WINDOW), b""), "utf-8"):
            pass
    except UnicodeError:
        return False
    return True
