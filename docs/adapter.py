"""An adapter for `sttcheck conform`: two checkers and an index, in plain Python."""

import json
import sys
from typing import Any

Message = dict[str, Any]


def reach(near: list[list[int]], root: int) -> tuple[list[int], list[int]]:
    """Returns the preorder from root, and the vertex that each was reached from."""
    order: list[int] = []
    came_from, stack = [-1] * len(near), [root]
    while stack:
        order.append(v := stack.pop())
        for w in reversed(near[v]):
            if w != came_from[v]:
                came_from[w] = v
                stack.append(w)
    return order, came_from


def children(stt: list[int]) -> list[list[int]]:
    below: list[list[int]] = [[] for _ in stt]
    for v, parent in enumerate(stt):
        if parent >= 0:
            below[parent].append(v)
    return below


def edges_leaving(edges: list[list[int]], stt: list[int]) -> list[int] | None:
    """Counts the edges that leave each subtree. Returns None if stt is no STT."""
    order = reach(children(stt), stt.index(-1))[0] if -1 in stt else []
    if len(order) != len(stt):
        return None
    place = {v: i for i, v in enumerate(order)}
    size, inside, leaving = [1] * len(stt), [0] * len(stt), [0] * len(stt)
    ends = [sorted(edge, key=place.__getitem__) for edge in edges]
    for upper, lower in ends:
        inside[upper] += 1
        leaving[upper] -= 1
        leaving[lower] += 1
    for v in reversed(order[1:]):
        for total in (size, inside, leaving):
            total[stt[v]] += total[v]
    nested = all(place[lower] < place[upper] + size[upper] for upper, lower in ends)
    connected = all(inside[v] == size[v] - 1 for v in order)
    return leaving if nested and connected else None


def access(edges: list[list[int]], stt: list[int]) -> list[int]:
    """Returns access(1..n) in the general rooting."""
    near: list[list[int]] = [[] for _ in stt]
    for u, v in edges:
        near[u].append(v)
        near[v].append(u)
    preorder = reach([sorted(row) for row in near], 0)[0]
    number = {v: i for i, v in enumerate(preorder)}
    below, least = children(stt), dict(number)
    for v in reversed(reach(below, stt.index(-1))[0][1:]):
        least[stt[v]] = min(least[stt[v]], least[v])
    return reach([sorted(row, key=least.__getitem__) for row in below], stt.index(-1))[0]


def answer(request: Message) -> Message:
    if request["op"] == "hello":
        index = {"name": "array", "rooting": "general", "queries": ["access"]}
        return {"protocol": 1, "checks": ["valid", "closed"], "indexes": [index]}
    edges, stt = request["tree"]["edges"], request["stt"]
    if request["op"] == "index":
        return {"access": access(edges, stt)}
    leaving = edges_leaving(edges, stt)
    return {"valid": leaving is not None, "closed": leaving is not None and max(leaving) <= 2}


for line in sys.stdin:
    print(json.dumps(answer(json.loads(line))), flush=True)
