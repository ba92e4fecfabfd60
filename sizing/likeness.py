"""How an unknown name is like the known ones: as a slip of the fingers, or only by a word that they share."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from sizing.quantities import QUANTITIES

# Shorter words turn into one another too easily: hat and heat by a letter more, belt and bolt by another letter.
_SHORTEST_TO_SWAP, _SHORTEST_TO_RESIZE, _SHORTEST_TO_ALTER = 3, 4, 6
_IN_MEANING = 0.5  # what a word counts for in a name's meaning, against 1 in the name
_FILLERS = {"a", "an", "the", "of", "to", "at", "on", "in", "is", "it", "or", "and", "for", "by", "per"}


def _words(text: str) -> list[str]:
    return re.findall(r"\d+(?:[.,]\d+)?|[^\W\d_]+", text.lower())


def _numbers(words: Iterable[str]) -> list[str]:
    return [word for word in words if word[0].isdigit()]


def _one_slip(typed: str, word: str) -> bool:
    """Two letters swapped; or one missed, added or wrong, but not the first, as in motor and rotor."""
    at = next((n for n, (a, b) in enumerate(zip(typed, word, strict=False)) if a != b), min(len(typed), len(word)))
    mine, its = typed[at:], word[at:]
    if len(word) >= _SHORTEST_TO_SWAP and mine[:2][::-1] + mine[2:] == its:
        return True
    resized = len(word) >= _SHORTEST_TO_RESIZE and (mine[1:] == its or mine == its[1:])
    return at > 0 and (resized or (len(word) >= _SHORTEST_TO_ALTER and mine[1:] == its[1:]))


def _stands_for(typed: str, word: str, vocabulary: Collection[str]) -> bool:
    """A word that means something itself is no slip."""
    plural = min(len(typed), len(word)) >= _SHORTEST_TO_SWAP and (typed == word + "s" or word == typed + "s")
    return typed == word or plural or (typed not in vocabulary and _one_slip(typed, word))


def _vocabulary(names: Iterable[str]) -> set[str]:
    return set(_words(" ".join((*names, *(f"{each.name} {each.meaning}" for each in QUANTITIES.values())))))


def misspelt(name: str, known: Collection[str]) -> str | None:
    """The one known name that has the same words and numbers, but for slips, spaces or their order.

    >>> misspelt("iner_radius", ["inner_radius"]), misspelt("outer_radius", ["inner_radius", "radius"])
    ('inner_radius', None)
    """
    typed, vocabulary = _words(name), _vocabulary(known)

    def alike(words: list[str]) -> bool:
        if not typed or _numbers(typed) != _numbers(words):
            return False
        if "".join(typed) == "".join(words) or sorted(typed) == sorted(words):
            return True
        pairs = zip(typed, words, strict=False)
        return len(typed) == len(words) and all(_stands_for(mine, its, vocabulary) for mine, its in pairs)

    found = {each for each in known if alike(_words(each))}
    return found.pop() if len(found) == 1 else None


def _akin(typed: str, word: str, vocabulary: Collection[str]) -> bool:
    """Or one begins the other, as in temp and temperature, or stopping and stop."""
    short, long = sorted((typed, word), key=len)
    return _stands_for(typed, word, vocabulary) or (len(short) >= _SHORTEST_TO_RESIZE and long.startswith(short))


def related(name: str, meanings: Mapping[str, str]) -> list[str]:
    """The names that have one of its words, or whose meaning has. Those with the most and the rarest come first."""
    scores, vocabulary = defaultdict[str, float](float), _vocabulary(meanings)
    for typed in sorted(set(_words(name)) - _FILLERS):
        shares = {
            each: 1.0 if named else _IN_MEANING
            for each, meaning in meanings.items()
            if (named := any(_akin(typed, word, vocabulary) for word in _words(each))) or typed in _words(meaning)
        }
        for each, share in shares.items():
            scores[each] += share / len(shares)
    return sorted(scores, key=lambda each: (-scores[each], abs(len(_words(each)) - len(_words(name))), each))
