"""Has the library read files."""

import ctypes as c
import os
from collections.abc import Iterator, Mapping
from typing import IO, Any, TypeAlias

from . import _abi
from ._errors import Error, Status
from ._watch import Reporter, Watch, on_progress

File: TypeAlias = str | os.PathLike[str] | IO[Any]


def is_file(source: object) -> bool:
    return isinstance(source, str | os.PathLike) or hasattr(source, "read")


def one_graph(
    file: File, progress: Reporter, options: Mapping[str, Any]
) -> _abi.Handle:
    origin, arguments = _arguments(file, options)
    with Watch(progress) as watch:
        return _graph(watch, f"graph_read_{origin}", *arguments)


def each_graph(
    file: File, progress: Reporter, options: Mapping[str, Any]
) -> Iterator[_abi.Handle]:
    origin, arguments = _arguments(file, options)
    stream = _abi.Handle("graph_stream")
    with Watch(progress) as watch:
        # Opening a pipe waits for its writer.
        watch.call(f"graph_stream_from_{origin}", *arguments, c.byref(stream))
        while graph := _graph(watch, "graph_stream_next", stream):
            yield graph


def _graph(watch: Watch, name: str, *arguments: object) -> _abi.Handle:
    graph = _abi.Handle("graph")
    if watch.call(name, *arguments, c.byref(graph)) == Status.STOPPED:
        raise Error(Status.STOPPED, "the progress function stopped the reading")
    return graph


def _arguments(file: File, options: Mapping[str, Any]) -> tuple[str, list[object]]:
    """The end of the name of the function that takes this file, and its arguments."""
    handle = _abi.new("read_options", "new")
    _abi.call("read_options_set_progress", handle, on_progress, None)
    for name, value in options.items():
        setting = f"{name}={_WORDS.get(repr(value), value)}"
        _abi.call("read_options_parse", handle, _abi.string(setting.encode()))
    if not is_file(file):
        raise TypeError(f"expected a path or an open file, not a {type(file).__name__}")
    if isinstance(file, str | os.PathLike):
        return "file", [_abi.string(os.fsencode(file)), handle]
    content = file.read()
    content = content.encode() if isinstance(content, str) else bytes(content)
    return "buffer", [content, len(content), handle]


# By repr, since 1 == True.
_WORDS = {"True": "yes", "False": "no", "None": "auto", "' '": "space", r"'\t'": "tab"}
