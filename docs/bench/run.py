#!/usr/bin/env python3
"""Runs the benchmarks, and rewrites the tables and plots of the manual.

usage: docs/bench/run.py [DIR]

It takes about half an hour and 3 GB, and needs g++ and libsdsl-dev. Raw results are
kept in DIR if one is given, and those that are there already are used again.
"""

import json
import math
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

from plot import Series, plot

DOCS = Path(__file__).resolve().parent.parent
WORK = Path(sys.argv[1] if len(sys.argv) > 1 else tempfile.mkdtemp()).resolve()
CLI = str(WORK / "sttcheck")
SHAPES = ["path", "star", "caterpillar", "deep", "binary", "random"]
KINDS = ["random", "centroid", "zigzag"]
LARGE = "n=10000000"

Results = dict[str, dict[str, float]]  # by benchmark and unit


def run(*command: str, text: str | None = None) -> str:
    return subprocess.run(command, cwd=DOCS.parent, check=True, stdout=subprocess.PIPE, text=True, input=text).stdout


def kept(name: str, measure: Callable[[], str]) -> str:
    if not (WORK / name).exists():
        print("measuring", name, flush=True)
        (WORK / name).write_text(measure())
    return (WORK / name).read_text()


def parse(text: str) -> Results:
    rows = [line.split() for line in text.splitlines() if line.startswith("Benchmark")]
    return {re.sub(r"^\w+/|-\d+$", "", row[0]): dict(zip(row[3::2], map(float, row[2::2]))) for row in rows}


def bench(name: str, count: int, package: str = "./succinct", *flags: str) -> Results:
    return parse(kept(name, lambda: run("go", "test", package, "-run=^$", f"-bench=Benchmark{name}$", f"-benchtime={count}x", "-timeout=0", *flags)))


def table(page: str, name: str, head: list[str], rows: list[list[str]]) -> None:
    lines = "".join("| " + " | ".join(row) + " |\n" for row in [head, ["---"] * len(head), *rows])
    text = (DOCS / page).read_text()
    (DOCS / page).write_text(re.sub(rf"(<!-- {name} -->\n).*?(<!-- end -->)", lambda m: m[1] + lines + m[2], text, flags=re.S))


def span(values: list[float], digits: int) -> str:
    return "–".join(dict.fromkeys(f"{f(values):.{digits}f}" for f in (min, max)))


def cost(result: dict[str, float]) -> str:
    return f"{result['bits/vertex']:.1f} bits, {result['ns/op']:.0f} ns"


def codecs() -> None:
    results, rows = bench("Codec", 3), []
    for codec in ["path", "general", "steiner"]:
        for shape in ["path", "star", "caterpillar", "random"]:
            names = [n for n in results if re.fullmatch(rf"{shape}/{LARGE}/\w+/{codec}/\w+", n)]
            large, small = [results[n] for n in names], [results[n.replace(LARGE, LARGE[:-1])] for n in names]
            if names:
                rows.append([codec, shape, span([r["ns/vertex"] for r in small], 0), span([r["ns/vertex"] for r in large], 0),
                             span([10 * a["ns/vertex"] / b["ns/vertex"] for a, b in zip(large, small)], 0), span([r["B/vertex"] for r in large + small], 0)])
    table("benchmarks.md", "codecs", ["codec", "tree", "ns a vertex at 10⁶", "at 10⁷", "growth in time", "bytes a vertex"], rows)


def sdsl() -> str:
    run("g++", "-std=c++17", "-O3", "-DNDEBUG", "-march=native", "-w", "docs/bench/peer.cpp", "-lsdsl", "-o", str(WORK / "peer"))
    return run(str(WORK / "peer"), *map(str, sorted(WORK.glob("l=*"))))


def indexes() -> None:
    queries = 1_000_000
    closed, other, peers = bench("SteinerIndex", queries), bench("AnyIndex", queries), bench("Peers", queries // 5)
    general = bench("GeneralIndex", queries, "./succinct", f"-peer={WORK}") | parse(kept("sdsl", sdsl))
    array = statistics.median(r["ns/op"] for n, r in (closed | other).items() if LARGE in n and n.endswith("/array"))

    def times(result: dict[str, float]) -> str:
        return f"{cost(result)} ({result['ns/op'] / array:.1f}×)"

    table("benchmarks.md", "steiner", ["tree", *KINDS, "most bits at 10⁴"], [
        [s, *(times(closed[f"{s}/{LARGE}/{k}/steiner-index"]) for k in KINDS),
         f"{max(closed[f'{s}/n=10000/{k}/steiner-index']['bits/vertex'] for k in KINDS):.1f}"] for s in SHAPES])
    table("benchmarks.md", "adaptive", ["tree", *KINDS], [[s, *(times(other[f"{s}/{LARGE}/{k}/adaptive-index"]) for k in KINDS)] for s in SHAPES])
    shaped = {n: r for n, r in other.items() if "general-index" in n}
    table("benchmarks.md", "general", ["tree", "⌈log ℓ⌉", *KINDS], [
        [s, next(n for n in shaped if n.startswith(s)).split("=")[-1], *(cost(r) for n, r in shaped.items() if n.startswith(s))] for s in SHAPES])
    cases = [n.removesuffix("/array") for n in general if n.endswith("/array")]

    def best(case: str, query: str) -> dict[str, float]:
        return min((general[f"{case}/{w}-{query}"] for w in ["wm_int", "wt_gmr"]), key=lambda r: r["ns/op"])

    table("benchmarks.md", "sdsl", ["ℓ", "STT", "general-index", "sdsl-lite", "time against it", "sdsl-lite without the lookup"], [
        [*c[2:].split("/"), cost(general[c + "/general-index"]), cost(best(c, "vertex")),
         f"{general[c + '/general-index']['ns/op'] / best(c, 'vertex')['ns/op']:.2f}×", f"{best(c, 'number')['ns/op']:.0f} ns"] for c in cases])
    plain = {"plain []int32": {"bits/vertex": 32.0, "ns/op": array}} | {n: peers[f"random/{LARGE}/centroid/{n}"] for n in ["packed", "pointers"]}
    table("benchmarks.md", "plain", ["structure", "Access"], [[n, cost(r)] for n, r in plain.items()])
    steps = ["Degree", "Parent", "SubtreeSize", "ChildOfRoot", "Find"]
    table("benchmarks.md", "steps", ["tree", *steps], [[s, *(f"{peers[f'{s}/{LARGE}/centroid/{n}']['ns/op']:.0f} ns" for n in steps)] for s in ["star", "random"]])
    if real := bench("Phylogenies", queries):
        table("benchmarks.md", "phylogenies", ["file", "vertices", "STT", "adaptive-index", "plain []int32"], [
            [*n.replace("n=", "").split("/")[:3], cost(r), f"{real[n.replace('adaptive-index', 'array')]['ns/op']:.0f} ns"] for n, r in real.items() if "adaptive" in n])
    groups = {name: [r for n, r in results.items() if name in n and "n=10000/" not in n]
              for name, results in [("steiner-index", closed), ("adaptive-index", other), ("general-index", other | general)]}
    groups |= {"sdsl-lite": [best(c, "vertex") for c in cases], "packed, plain array": [plain["packed"], plain["plain []int32"]]}
    plot(DOCS / "pictures/indexes.svg", "bits a vertex", "ns for each Access, n = 10⁷",
         {name: [(r["bits/vertex"], r["ns/op"]) for r in group] for name, group in groups.items()})


def counting() -> None:
    results = bench("Family", 1, "./tree/count")
    table("counting.md", "times", ["vertices", "family", "count", "encode or decode", "slowest shape", "peak memory"], [
        [size[2:], family, span([r["count-s"] for r in group.values()], 2) + " s", span([max(r["encode-s"], r["decode-s"]) for r in group.values()], 2) + " s",
         max(group, key=lambda n: group[n]["encode-s"]).split("/")[1], f"{max(r['peak-MB'] for r in group.values()):.0f} MB"]
        for size in dict.fromkeys(n.split("/")[0] for n in results) for family in ["general", "steiner"]
        for group in [{n: r for n, r in results.items() if n.startswith(size + "/") and n.endswith(family)}]])
    shapes, n = ["path", "spider", "comb", "deep", "random", "binary", "caterpillar", "broom", "star"], 500
    series: Series = {}
    for i, shape in enumerate(shapes):
        text = kept("sizes-" + shape, lambda: run(CLI, "verify", "-", "--json", "--require=steiner", "--only=general,steiner,optimal,optimal-steiner",
                                                  text=run(CLI, "gen", "--shape", shape, "-n", str(n))))
        size = {c["name"]: c.get("size") for c in json.loads(text)["stts"][0]["checks"]}
        for name, bits in [("paper's bound", size["general"]["bound"]), ("general", size["general"]["bits"]), ("optimal", size["optimal"]["bits"]),
                           ("steiner = its bound", size["steiner"]["bits"]), ("optimal-steiner", size["optimal-steiner"]["bits"])]:
            series.setdefault(name, []).append((i + 0.5, bits / n))
    plot(DOCS / "pictures/optimum.svg", "", f"bits a vertex, n = {n}", series, shapes)


def process(repeats: int, *args: str) -> str:
    seconds, peak = [], 0
    for _ in range(repeats):
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen([CLI, *args], stdout=subprocess.DEVNULL).pid, 0)
        if status != 0:
            sys.exit(f"sttcheck {' '.join(args)} failed")
        seconds.append(time.perf_counter() - start)
        peak = max(peak, usage.ru_maxrss)
    median = statistics.median(seconds)
    return f"{median:.{max(0, 2 - math.ceil(math.log10(median)))}f} s, {peak // 1000} MB"


def commands() -> str:
    rows = []
    for n, name in [(10**6, "10⁶"), (10**7, "10⁷")]:
        pair = [str(WORK / "tree.gr"), str(WORK / "stt.tree")]
        run(CLI, "gen", "--shape=random", "--shuffle", "-n", str(n), "-o", pair[0])
        run(CLI, "build", pair[0], "--kind=random", "--steiner", "-o", pair[1])
        rows += [[f"`verify --only valid`, {name} vertices", process(7, "verify", *pair, "--only=valid")], [f"`verify`, {name} vertices", process(3, "verify", *pair)]]
    for args in [["sweep", "--max-n", "8"], ["claims"], ["conform", "--", CLI, "serve"]]:
        rows.append(["`" + " ".join(args).replace(CLI, "sttcheck") + "`", process(1, *args)])
    return json.dumps(rows)


WORK.mkdir(exist_ok=True)
run("go", "build", "-o", CLI, "./cmd/sttcheck")
table("benchmarks.md", "commands", ["command", "time, peak memory"], json.loads(kept("commands", commands)))
indexes()
codecs()
counting()
