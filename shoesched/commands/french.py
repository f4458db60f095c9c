"""argparse's refusals, in French. It has no other way in than its `gettext`."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

_MESSAGES = {
    "usage: ": "usage : ",
    "%(prog)s: error: %(message)s\n": "%(prog)s : erreur : %(message)s\n",
    "argument %(argument_name)s: %(message)s": "argument %(argument_name)s : %(message)s",
    "the following arguments are required: %s": "il manque ces arguments : %s",
    "unrecognized arguments: %s": "arguments inconnus : %s",
    "expected one argument": "il faut une valeur",
    "invalid %(type)s value: %(value)r": "valeur incorrecte : %(value)r",
    "invalid choice: %(value)r (choose from %(choices)s)": "%(value)r n’est pas parmi %(choices)s",
    "write it as KEY=VALUE": "écrivez CLÉ=VALEUR",
    "must be from %s to %s": "il faut une valeur de %s à %s",
}


@contextmanager
def refusals() -> Iterator[None]:
    names = vars(argparse)
    usual, names["_"] = names["_"], lambda message: _MESSAGES.get(message, message)
    try:
        yield
    finally:
        names["_"] = usual
