"""The library's failures."""

from enum import IntEnum


class Status(IntEnum):
    """The statuses of bipenum.h, without their prefixes."""

    OK = 0
    STOPPED = 1
    NULL_POINTER = -1
    INVALID_ARGUMENT = -2
    OUT_OF_RANGE = -3
    TOO_LARGE = -4
    OUT_OF_MEMORY = -5
    IO = -6
    PARSE = -7
    UNSUPPORTED = -8
    AMBIGUOUS = -9
    NOT_FOUND = -10
    VERDICT = -11
    OVERFLOW = -12
    PANIC = -13


class Error(Exception):
    """A failure of the library. The message names the cause, and `status` its class."""

    __module__ = "bipenum"

    def __init__(self, status: int, message: str) -> None:
        # Unpickling calls the class with these.
        super().__init__(status, message)
        self.status = Status(status)

    def __str__(self) -> str:
        return str(self.args[1])
