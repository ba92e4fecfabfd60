"""Finding files and reading them as text, however an editor saved them."""

import codecs
import re
from itertools import islice
from pathlib import Path

from sizing.errors import InputError

MEGABYTE = 1_000_000
LARGEST_FILE = 50 * MEGABYTE

_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x1f]")
_LATIN_IN_UTF8 = re.compile(rb"[\xc2\xc3][\xa0-\xbf]")  # Windows-1252 would garble these, as in "Â°C"
_HIGH_BYTE, _HIGH_RUN = re.compile(rb"[\x80-\xff]"), re.compile(rb"(?:[\x80-\xff][\x40-\xff]){2,}|[\x80-\xff]{3}")
_WORD_IN_A_SCRIPT = re.compile(rb"(?:[\x80-\xff]+[\x40-\x7e]?)+")
_OTHER_SCRIPTS = ["cp1251", "cp932", "gb18030", "cp950", "cp949"]  # those of Windows
_SAMPLED_LINES, _REPEATS = 200, 4  # a header alone is too short for the detector
_END_OF_FILE = "\x1a"  # still appended by some Windows tools
# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def data_folder(name: str) -> Path:
    """The bundled "materials" or "problems": inside an installed package, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "data" / name
    return installed if installed.is_dir() else package.parent / name


def read_text(path: str | Path) -> str:
    """The file's text, with plain newlines. Errors start with the path."""
    try:
        return decode(read_bytes(Path(path)))
    except InputError as error:
        raise error.within(str(path)) from None


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise IsADirectoryError
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except IsADirectoryError:
        raise InputError("this is a folder. Name a file in it.") from None
    except (FileNotFoundError, NotADirectoryError, ValueError):  # ValueError: a null in the name
        raise InputError("no such file. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}). Check that it is yours to read and not locked.") from None
    return not_too_large(content)


def beside(folder: Path | None, name: str | Path) -> Path:
    """A file that a problem names. One with no folder, as in the browser, may open none."""
    if folder is None:
        raise InputError("this page opens no file by its name. Upload the file, and it is written into the problem.")
    return folder / name


def not_too_large(content: bytes) -> bytes:
    if len(content) > LARGEST_FILE:
        raise InputError(f"larger than {LARGEST_FILE // MEGABYTE} MB. Check that it is the right file, or split it.")
    return content


def decode(content: bytes) -> str:
    encodings = _likely_encodings(content)
    for encoding in encodings:
        try:
            text = content.decode(encoding).lstrip("\ufeff").removesuffix(_END_OF_FILE)
        except UnicodeDecodeError as error:
            if (
                encoding == "utf-8"
                and encodings[1:] == ["cp1252"]
                and (content.startswith(codecs.BOM_UTF8) or _LATIN_IN_UTF8.search(content))
            ):
                line = content.count(b"\n", 0, error.start) + 1
                raise InputError(f"line {line}: not a text file in one encoding. Save it again in UTF-8.") from None
            continue
        if not _CONTROL_CHARACTER.search(text):
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError("not a text file. Save it as plain text in UTF-8.")


def _likely_encodings(content: bytes) -> list[str]:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return [encoding]
    # Latin text in UTF-16 has a zero in most of its high bytes.
    for high_bytes, encoding in ((content[1::2], "utf-16-le"), (content[::2], "utf-16-be")):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return [encoding]
    return ["utf-8", *_other_script(content), "cp1252"]


def _other_script(content: bytes) -> list[str]:
    """Windows-1252 takes any bytes. But its accented letters stand alone, where those of other scripts come in runs."""
    if content.isascii():
        return []
    sample = b"\n".join(islice((line for line in content.splitlines() if not line.isascii()), _SAMPLED_LINES))
    high, broken = len(_HIGH_BYTE.findall(sample)), sample.decode(errors="replace").count("\ufffd")
    if 3 * broken < high or 3 * sum(map(len, _HIGH_RUN.findall(sample))) < 2 * high:
        return []
    from charset_normalizer import from_bytes

    words = b" ".join(_WORD_IN_A_SCRIPT.findall(sample)) * _REPEATS
    best = from_bytes(words, cp_isolation=_OTHER_SCRIPTS).best()
    return [best.encoding] if best else []


def plain_spaces(text: str) -> str:
    """Without no-break spaces, as in text copied from a page."""
    return re.sub("[\u00a0\u202f]", " ", text)
