"""An adapter for `sttcheck conform`: a dynamic forest with greedy SplayTT, in plain Python."""

import json
import sys
from typing import Any

Message = dict[str, Any]


class Forest:
    """Closed STTs. A separator child is direct if its grandparent is in its boundary."""

    def __init__(self, edges: list[list[int]], stt: list[int]) -> None:
        self.parent = list(stt)
        # One entry more than there are vertices, so that a write to -1 does no harm.
        self.direct = [-1] * (len(stt) + 1)
        self.indirect = [-1] * (len(stt) + 1)
        for u, v in edges:
            lower, upper = (u, v) if self.is_below(u, v) else (v, u)
            while (p := stt[lower]) != upper:
                (self.direct if stt[p] == upper else self.indirect)[p] = lower
                lower = p

    def is_below(self, u: int, v: int) -> bool:
        """Climbs from both ends of an edge, until one meets the other."""
        a, b = u, v
        while a != v and b != u:
            a, b = (self.parent[a] if a >= 0 else a), (self.parent[b] if b >= 0 else b)
        return a == v

    def separator(self, v: int) -> bool:
        p = self.parent[v]
        return p >= 0 and v in (self.direct[p], self.indirect[p])

    def rotate(self, v: int) -> None:
        parent, direct, indirect = self.parent, self.direct, self.indirect
        p, moving, was_separator = parent[v], direct[v], self.separator(parent[v])
        top = parent[p]
        if was_separator:
            (direct if direct[top] == p else indirect)[top] = v
        if moving >= 0:
            parent[moving] = p
            direct[moving], indirect[moving] = indirect[moving], direct[moving]
        if direct[p] == v:
            direct[v], indirect[v] = indirect[v], p if was_separator else -1
        else:
            direct[v], indirect[p] = p if top >= 0 else -1, direct[p]
        direct[p], parent[v], parent[p] = moving, top, v

    def safe(self, v: int) -> bool:
        p = self.parent[v]
        g = self.parent[p]
        return g < 0 or not self.separator(g) or (self.separator(v) and self.separator(p))

    def step(self, v: int) -> None:
        p = self.parent[v]
        if self.parent[p] >= 0:
            self.rotate(v if self.direct[p] == v else p)
        self.rotate(v)

    def access(self, v: int) -> None:
        while self.parent[v] >= 0:
            x = v
            while not self.safe(x):
                x = self.parent[x]
            self.step(x)

    def apply(self, step: Message) -> None:
        if step["op"] == "rotate":
            self.rotate(step["v"])
        elif step["op"] == "access":
            self.access(step["v"])
        else:
            self.access(step["u"])
            self.access(step["v"])
            self.parent[step["u"]] = step["v"] if step["op"] == "link" else -1


def main() -> None:
    offer = {"name": "splay", "operations": ["rotate", "access", "link", "cut"], "rule": "greedy"}
    forest = Forest([], [])  # it lasts from one request to the next
    for line in sys.stdin:
        request: Message = json.loads(line)
        shown: list[list[int]] = []
        for step in request.get("steps", []):
            if step["op"] == "start":
                forest = Forest(request["tree"]["edges"], request["stt"])
            else:
                forest.apply(step)
            if step["show"]:
                shown.append(list(forest.parent))
        hello = request["op"] == "hello"
        print(json.dumps({"protocol": 1, "dynamics": [offer]} if hello else {"forests": shown}), flush=True)


main()
