"""Compares two of the tool's JSON documents but for their run. Arguments: the two files, and a title."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

# A search that stops on a flat maximum keeps about half of a double's digits, and mathematical libraries differ in the last one.
TOLERANCE = 1e-6

# Below this size a figure is compared as it stands, since it may be a zero with rounding error.
SMALL = 1e-6


def leaves(node: object, path: str = "") -> Iterator[tuple[str, object]]:
    if isinstance(node, dict):
        for key, value in node.items():
            yield from leaves(value, f"{path}.{key}")
    elif isinstance(node, list):
        for index, value in enumerate(node):
            yield from leaves(value, f"{path}[{index}]")
    else:
        yield path, node


def read(file: str) -> dict[str, object]:
    document = json.loads(Path(file).read_bytes(), parse_int=float)
    del document["run"]
    return dict(leaves(document))


def main(first: str, second: str, title: str) -> None:
    expected, found = read(first), read(second)
    if expected.keys() != found.keys():
        sys.exit(f"FAILED: {title}: only one has {sorted(expected.keys() ^ found.keys())[:5]}")

    gaps = []
    for path, left in expected.items():
        right = found[path]
        if isinstance(left, float) and isinstance(right, float):
            gaps.append((abs(left - right) / max(abs(left), SMALL), path))
        elif left != right:
            sys.exit(f"FAILED: {title}: {path} is {right!r}, not {left!r}")

    largest, place = max(gaps)
    equal = sum(gap == 0 for gap, _ in gaps)
    finding = f"{title}: {equal} of {len(gaps)} numbers are equal" + (f"; largest relative gap {largest:.1e} at {place}" if largest else "")
    if largest > TOLERANCE:
        sys.exit(f"FAILED: {finding}")
    print(f"ok: {finding}")


if __name__ == "__main__":
    main(*sys.argv[1:])
