"""What a request may hold."""

import base64
import binascii
import json
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request

from sizing.app.typed import meant
from sizing.errors import Place, Remark, printed
from sizing.files.reading import MEGABYTE
from sizing.reader.editing.edits import Edit
from sizing.reader.problem_file import MOST_NESTING

_MOST_EDITS = 1000
_NOT_OURS = "This is no request of brakesize's page. Reload it."


def _is_toml(value: Any, levels: int = MOST_NESTING) -> bool:
    if isinstance(value, dict | list):
        inner = value.values() if isinstance(value, dict) else value
        return levels > 0 and all(_is_toml(each, levels - 1) for each in inner)
    return value is not None


class Body:
    def __init__(self, content: object) -> None:
        if not isinstance(content, dict):
            raise HTTPException(400, _NOT_OURS)
        self._content = content

    def get(self, key: str, kind: type, default: Any = ...) -> Any:
        value = self._content.get(key)
        if value is None and default is not ...:
            return default
        if not isinstance(value, kind):
            raise HTTPException(400, _NOT_OURS)
        return value

    @property
    def text(self) -> str:
        return str(self.get("text", str))

    @property
    def name(self) -> str:
        """Of a file, for messages and a default title. It is never opened."""
        return printed(self.get("name", str, "problem.toml").replace("\\", "/").rpartition("/")[2])

    @property
    def file(self) -> bytes:
        try:
            return base64.b64decode(self.get("file", str), validate=True)
        except (binascii.Error, ValueError):
            raise HTTPException(400, _NOT_OURS) from None

    @property
    def faults(self) -> list[str]:
        """Those that a search found: each as text, or with its place as the search's news gave it."""
        given = (Body(each if isinstance(each, dict) else {"text": str(each)}) for each in self.get("faults", list, []))
        return [Remark(x.text, x._place([]), x.get("said", str, x.text)) for x in given]

    @property
    def place(self) -> Place:
        return self._place()

    def _place(self, default: Any = ...) -> Place:
        place = self.get("place", list, default)
        if len(place) >= MOST_NESTING or not all(isinstance(x, str) or (type(x) is int and x >= 0) for x in place):
            raise HTTPException(400, _NOT_OURS)
        return tuple(place)

    def _edit(self) -> Edit:
        place, typed, value = self._place(), self.get("typed", str, None), self._content.get("value")
        if not (place and (value is None or _is_toml(value))):
            raise HTTPException(400, _NOT_OURS)
        return Edit(place, value if typed is None else meant(typed, self.get("control", str, "value")))

    def edits(self, key: str) -> list[Edit]:
        if len(edits := self.get(key, list, [])) > _MOST_EDITS:
            raise HTTPException(400, _NOT_OURS)
        return [Body(each)._edit() for each in edits]


async def read_body(request: Request, most: int) -> Body:
    content = bytearray()
    async for chunk in request.stream():
        content += chunk
        if len(content) > most:
            raise HTTPException(413, f"That is more than the {most * 3 // 4 // MEGABYTE} MB that this page takes here.")
    try:
        # Half a surrogate pair is valid in JSON, and in no file.
        return Body(json.loads(json.dumps(json.loads(content), ensure_ascii=False).encode(errors="replace")))
    except (ValueError, RecursionError):
        raise HTTPException(400, _NOT_OURS) from None
