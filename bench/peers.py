"""Times one Python peer on one file: peers.py PEER parse|unparse|lines|convert FILE. Exits with 3 if it is not installed."""

import importlib
import json
import statistics
import sys
import time
from typing import Any, Callable


def load(peer: str) -> Any:
    # xmltodict-fast is imported under the name xmltodict, so an environment holds only one of the two.
    is_fast = peer == "xmltodict-fast"
    try:
        module = importlib.import_module("xmltodict" if is_fast else peer.replace("-", "_"))
    except ImportError:
        sys.exit(3)
    if module.__name__ == "xmltodict" and hasattr(module, "_RUST_AVAILABLE") != is_fast:
        sys.exit(3)
    return module


def prepare(peer: str, direction: str, text: str) -> Callable[[], object]:
    module = load(peer)
    if direction == "convert":
        return lambda: module.dicttoxml(json.loads(text), custom_root="all")
    if direction == "lines":
        return lambda: module.parse(text, item_depth=2, item_callback=lambda _, item: bool(json.dumps(item)))
    if peer == "json2xml-rs":
        data = json.loads(text)
        return lambda: module.dicttoxml(data, custom_root="all")
    if direction == "parse":
        return lambda: module.parse(text)
    value = module.parse(text)
    return lambda: module.unparse(value)


def main(peer: str, direction: str, file: str) -> None:
    with open(file, encoding="utf-8-sig") as source:
        call = prepare(peer, direction, source.read())
    times: list[float] = []
    least_runs = 1 if direction in ("lines", "convert") else 5
    while len(times) < least_runs or sum(times) < 1200:
        start = time.perf_counter()
        call()
        times.append(1000 * (time.perf_counter() - start))
    print(json.dumps({"ms": statistics.median(times)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
