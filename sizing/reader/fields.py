"""The kinds of entry in a problem file, and the reading of one table into a Section."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral
from typing import Any, ClassVar, NamedTuple, Self, TypeVar

from sizing.errors import Faults, InputError, Place, Remark, dotted, list_related, printed, quote, suggest, with_meaning
from sizing.keys import canonical, entries_of, plain_key
from sizing.problem import Span
from sizing.quantities import POSITIVE, RESULTS, Alias, Domain, Quantity, find, quantity
from sizing.units import format_value, read_value
from sizing.units.kinds import how_to_write

MOST_LIST_ITEMS = 200
MOST_TEXT = 200
YES = ("true", "yes", "wahr", "vrai", "verdadero")  # a spreadsheet translates true and false
_NO = ("false", "no", "falsch", "faux", "falso")


Reader = Callable[[Any], Any]  # from what is written to what is meant; raises InputError


class Entry(NamedTuple):
    read: Reader
    default: Any  # `...` if it is required
    meaning: str = ""  # where the vocabulary has none
    usual: Any = None  # what holds if it is left out, where the default is only None: words, or an SI value
    also: tuple[Alias, ...] = ()
    unless: tuple[str, ...] = ()  # it is required unless one of these is given

    def needed(self, given: Collection[str]) -> bool:
        return self.default is ... or (bool(self.unless) and not any(name in given for name in self.unless))


entry: Callable[..., Any] = Entry  # on a table that has been read, the name holds the value


class Spelling(NamedTuple):
    """What a key that may be written stands for."""

    name: str  # as declared
    factor: float  # its value for one of what is written
    meaning: str


def spellings_of(entries: Mapping[str, Entry]) -> dict[str, Spelling]:
    """Each key under its own name, as a diameter if it is a radius, and under its aliases."""
    own, others = {}, {}
    for name, each in entries.items():
        meaning = each.meaning or (of.meaning if (of := find(name)) else "")
        own[name] = Spelling(name, 1.0, meaning)
        diameter = [Alias(name.replace("radius", "diameter"), 0.5)] * ("radius" in name)
        for alias in (*diameter, *each.also):
            said = meaning.replace("radius", "diameter") if "diameter" in alias.name else meaning
            others[alias.name] = Spelling(name, alias.factor, alias.meaning or said)
    return others | own


class Section:
    """One table of a file. Each key is declared as `name = entry(reader, default, meaning, usual, also)`.

    A validation library would only call these readers, and add a tenth of a second to every command.
    """

    entries: ClassVar[dict[str, Entry]] = {}
    spellings: ClassVar[dict[str, Spelling]] = {}
    heading: ClassVar[str] = ""  # in the form
    written_as: Mapping[str, str] = {}  # by declared name

    def __init_subclass__(cls) -> None:
        own = {name: each for name, each in vars(cls).items() if isinstance(each, Entry)}
        for name, each in own.items():
            setattr(cls, name, each.default)
        cls.entries = cls.entries | own
        cls.spellings = spellings_of(cls.entries)

    @classmethod
    def name_of(cls, key: object) -> str:
        """The declared name behind a key, however it is written."""
        return cls.spellings[canonical(key)].name if canonical(key) in cls.spellings else plain_key(key)

    @classmethod
    def offered(cls, given: Mapping[str, Any], types: Collection[Any] = ()) -> dict[str, Entry]:
        """The keys that are no tables, and that suit one which is `given` so and has brakes of these `types`."""
        return {name: each for name, each in cls.entries.items() if each.read is not AS_WRITTEN or each.meaning}

    def __init__(self, **values: Any) -> None:
        vars(self).update(values)

    @property
    def given(self) -> set[str]:
        return vars(self).keys() & self.entries.keys()

    def changed(self, changes: Mapping[str, Any]) -> Self:
        return type(self)(**vars(self) | dict(changes))


def section_class(title: str, base: type[Section], /, **keys: Entry) -> Any:
    """A table whose keys are worked out."""
    return type(title, (base,), keys)


HOMES: dict[str, type[Section]] = {}  # each table by its heading, to say where a stray key belongs


def is_list(value: object) -> bool:
    """A numpy array counts, bare or in a pint quantity."""
    return isinstance(value, list | tuple) or getattr(getattr(value, "magnitude", value), "ndim", 0) > 0


def in_words(domain: Domain) -> str:
    return domain.words.format(
        domain.kind and " to ".join(format_value(x, domain.kind) for x in (domain.low, domain.high))
    )


def read_measure(value: object, kind: str, domain: Domain = POSITIVE) -> float:
    if is_list(value) or isinstance(value, Mapping):
        raise InputError("give a single value here, not a list or a range.")
    number = read_value(value, kind)
    if number not in domain:
        raise InputError(f"give a value {in_words(domain)}.")
    return number


@dataclass(frozen=True)
class Measure:
    kind: str
    domain: Domain

    def __call__(self, value: object) -> float:
        return read_measure(value, self.kind, self.domain)

    @property
    def hint(self) -> str:
        return how_to_write(self.kind)


def measured(kind: str, domain: Domain = POSITIVE) -> Reader:
    return Measure(kind, domain)


def read_list(value: Any) -> list[Any]:
    items = list(value[: MOST_LIST_ITEMS + 1]) if is_list(value) else [value]
    if not 0 < len(items) <= MOST_LIST_ITEMS:
        raise InputError(f"a list needs from 1 to {MOST_LIST_ITEMS} items.")
    return items


def read_ends(value: object, of: Quantity, domain: Domain) -> tuple[float | None, float | None]:
    """`{ min = ..., max = ... }`, with either or both."""
    ends = entries_of(value)
    if not ends or not ends.keys() <= {"min", "max"} or len(ends) != len(value):  # type: ignore[arg-type]
        raise InputError("write { max = ... }, { min = ... } or { min = ..., max = ... }.")
    low, high = (read_measure(ends[end], of.kind, domain) if end in ends else None for end in ("min", "max"))
    if low is not None and high is not None and low > high:
        raise InputError("min is above max: swap them.")
    return low, high


@dataclass(frozen=True)
class Spanned:
    """A value fixes, a range frees, a list picks."""

    of: Quantity

    def __call__(self, value: object) -> Span:
        of = self.of
        if not isinstance(value, Mapping):
            return Span.of(*(read_measure(item, of.kind, of.domain) for item in read_list(value)))
        low, high = read_ends(value, of, of.domain)
        if of.kind == "count":
            if high is None or high > MOST_LIST_ITEMS:
                raise InputError(f"give a max of at most {MOST_LIST_ITEMS}.")
            return Span.of(*range(int(low or 1), int(high) + 1))
        return Span.of(low) if low is not None and low == high else Span(low, high)


def span_fields(names: Iterable[str]) -> dict[str, Any]:
    """A model's fields for these variables."""
    return {of.name: entry(Spanned(of), None, also=of.also) for of in map(quantity, names)}


def spans_of(section: Section) -> dict[str, Span]:
    return {name: value for name, value in stated(section).items() if isinstance(value, Span)}


def read_text(value: object) -> str:
    if not isinstance(value, str) or len(value) > MOST_TEXT:
        raise InputError(f"write text in quotes, of at most {MOST_TEXT} characters.")
    return " ".join("".join(letter if letter.isprintable() else " " for letter in value).split())


def read_choice(value: object, choices: Collection[str]) -> str:
    """The choice that `value` names. A near miss is suggested, never taken."""
    name = canonical(read_text(value))
    for choice in choices:
        if canonical(choice) == name:
            return choice
    raise InputError(f"{quote(value)} is not known. {suggest(name, choices)}")


@dataclass(frozen=True)
class Choice:
    choices: tuple[str, ...]

    def __call__(self, value: object) -> str:
        return read_choice(value, self.choices)

    @property
    def hint(self) -> str:
        return suggest("", self.choices)


def choice(*choices: str) -> Reader:
    return Choice(choices)


@dataclass(frozen=True)
class Choices:
    """One name or a list. `known` gets the context given to `parse`, and gives None to let any name pass."""

    known: Callable[[Mapping[str, Any]], Collection[str] | None]

    def __call__(self, value: object, context: Mapping[str, Any]) -> tuple[str, ...]:
        names = self.known(context)
        return tuple(dict.fromkeys(read_choice(item, names) if names else read_text(item) for item in read_list(value)))


def whole(least: int, most: int) -> Reader:
    def read(value: Any) -> int:
        if not isinstance(value, Integral):
            value = int(read_value(value, "count"))
        if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
            raise InputError(f"give a whole number from {least} to {most}.")
        return int(value)

    return read


def _read_flag(value: object) -> bool:
    word = printed(value).strip().lower()
    if word not in (*YES, *_NO):
        raise InputError("write true or false.")
    return word in YES


def _as_written(value: object) -> object:
    return value


FLAG, TEXT, AS_WRITTEN = _read_flag, read_text, _as_written


def entries(table: object, where: Place) -> Mapping[Any, Any]:
    if not isinstance(table, Mapping):
        raise InputError(Remark.at(where, f"write this as a table, under a line [{dotted(where)}].", table))
    if len(table) > MOST_LIST_ITEMS:
        raise InputError(Remark.at(where or ("the file",), f"{len(table)} entries. Give at most {MOST_LIST_ITEMS}."))
    return table


Parsed = TypeVar("Parsed", bound=Section)


def meanings_for(typed: str, spellings: Mapping[str, Spelling]) -> tuple[dict[str, str], dict[str, str]]:
    """Of the names to list and of all, for `suggest`. Whoever typed a diameter is shown diameters, not radii."""
    every = {key: each.meaning for key, each in spellings.items()}
    names = [key for key, each in spellings.items() if key == each.name]
    if any(word.startswith("dia") for word in typed.split("_")):
        names = [name.replace("radius", "diameter") for name in names]
    return {name: every[name] for name in names}, every


def _stray(name: str, model: type[Section]) -> str:
    """Why a table does not take this key, and the remedy. Elsewhere the same name may mean something else."""
    listed, every = meanings_for(name, model.spellings)
    homes = [
        with_meaning(home, table.spellings[name].meaning) for home, table in HOMES.items() if name in table.spellings
    ]
    ways = [f"Move it to {' or '.join(homes)} if that is what you mean."] if homes else []
    ways += [
        f"To bound {with_meaning('the result', of.meaning)}, write {name} = {{ max = ... }} under [limits]."
        for of in RESULTS
        if of.name == name
    ]
    if not ways:
        return f"unknown key. {suggest(name, listed, every)}"
    cause = "this table has no such key" if homes else "this is a result, which cannot be given"
    return " ".join(filter(None, (f"{cause}.", list_related(name, listed), *ways)))


def _missing(name: str, model: type[Section]) -> str:
    each = model.entries[name]
    instead = f"Or give {' or '.join(each.unless)}." if each.unless else ""
    return " ".join(filter(None, ("is missing: add it.", getattr(each.read, "hint", ""), instead)))


def parse(model: type[Parsed], table: object, where: Place, faults: Faults, **context: Any) -> Parsed | None:
    """Read one table. Its faults go to `faults`; unknown keys are left out, and any other fault gives None."""
    keys: dict[str, Any] = {}  # as written, by declared name
    items, values = None, {}
    with faults.caught():
        items = entries(table, where)
    if items is None:
        return None
    for key, value in items.items():
        place, name = (*where, printed(key)), model.name_of(key)
        if canonical(key) not in model.spellings:
            faults.append(Remark.at(place, _stray(canonical(key), model), value, surplus=True))
        elif name in keys:
            first = f"{dotted((*where, printed(keys[name])))} = {quote(items[keys[name]])}"
            faults.append(Remark.at(place, f"{first} already gives this. Remove one of them.", value))
        else:
            keys[name] = key
    before, spelt = len(faults), {name: canonical(key) for name, key in keys.items()}
    for name, each in model.entries.items():
        if name in keys:
            value = items[keys[name]]
            try:
                values[name] = each.read(value, *[context] * isinstance(each.read, Choices))
            except ValueError as error:
                faults.append(Remark.at((*where, printed(keys[name])), str(error), value))
        elif each.needed(keys):
            faults.append(Remark.that((*where, name), _missing(name, model)))
    if len(faults) > before:
        return None
    for name, value in values.items():
        if (factor := model.spellings[spelt[name]].factor) != 1:
            values[name] = value.scaled(factor) if isinstance(value, Span) else value * factor
    return model(**values, written_as=spelt)


def stated(section: Section) -> dict[str, Any]:
    """The fields that the file gave, in the model's order."""
    return {name: getattr(section, name) for name in type(section).entries if name in section.given}
