#!/usr/bin/env python3
"""Runs the benchmarks, and rewrites the tables and plots of the manual.

usage: docs/bench/run.py [DIR [SECTION...]]

The sections are commands, search, files, closed, cut, access, splaying, compact, worst, codecs and counting. All of them
take about 45 minutes and 3 GB, and access needs g++ and libsdsl-dev. Raw results are kept
in DIR if one is given, and those that are there already are used again.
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
from functools import partial
from pathlib import Path
from typing import Callable

from plot import Series, plot

DOCS = Path(__file__).resolve().parent.parent
WORK = Path(sys.argv[1] if len(sys.argv) > 1 else tempfile.mkdtemp()).resolve()
CLI = str(WORK / "sttcheck")
SMALL, LARGE = "n=100000", "n=10000000"
CHANGES = 200_000  # that a climb to a worst input tries

Results = dict[str, dict[str, float]]  # by benchmark and unit


def run(*command: str, text: str | None = None) -> str:
    return subprocess.run(command, cwd=DOCS.parent, check=True, stdout=subprocess.PIPE, text=True, input=text).stdout


def kept(name: str, measure: Callable[[], str]) -> str:
    if not (WORK / name).exists():
        print("measuring", name, flush=True)
        (WORK / name).write_text(measure())
    return (WORK / name).read_text()


def parse(text: str) -> Results:
    """Of a benchmark that ran more than once, takes the least figures: a busy host only adds time."""
    samples: dict[str, dict[str, list[float]]] = {}
    for name, *columns in [line.split() for line in text.splitlines() if line.startswith("Benchmark")]:
        for value, unit in zip(columns[1::2], columns[2::2]):
            samples.setdefault(re.sub(r"^\w+/|-\d+$", "", name), {}).setdefault(unit, []).append(float(value))
    return {name: {unit: min(values) for unit, values in units.items()} for name, units in samples.items()}


def bench(name: str, count: int, package: str = "./succinct", *flags: str, runs: int = 1) -> Results:
    command = ["go", "test", package, "-run=^$", f"-bench=Benchmark{name}$", f"-benchtime={count}x", "-timeout=0", *flags]
    return parse(kept(name.replace("/^", "-"), lambda: "".join(run(*command) for _ in range(runs))))


def phylogenies() -> Results:
    """Is empty without the trees, which are not part of the module."""
    return bench("Phylogenies", 500_000, runs=7)


def worst_grid() -> Results:
    return bench("WorstGridIndex", CHANGES, runs=3)


def table(page: str, name: str, head: list[str], rows: list[list[str]]) -> None:
    lines = "".join("| " + " | ".join(row) + " |\n" for row in [head, ["---"] * len(head), *rows])
    text = (DOCS / "reference" / page).read_text()
    (DOCS / "reference" / page).write_text(re.sub(rf"(<!-- {name} -->\n).*?(<!-- end -->)", lambda m: m[1] + lines + m[2], text, flags=re.S))


def span(values: list[float], digits: int) -> str:
    return "–".join(dict.fromkeys(f"{f(values):.{digits}f}" for f in (min, max)))


def codecs() -> None:
    results, rows = bench("Codec", 3), []
    for codec in ["path", "general", "steiner"]:
        mine = {name: r for name, r in results.items() if name.split("/")[-2] == codec}
        large = [r["ns/vertex"] for name, r in mine.items() if LARGE in name]
        small = [r["ns/vertex"] for name, r in mine.items() if LARGE not in name]
        rows.append([f"`{codec}`", span(small, 0), span(large, 0), span([r["B/vertex"] for r in mine.values()], 0)])
    table("benchmarks.md", "codecs", ["codec", "ns a vertex at 10⁶", "at 10⁷", "bytes allocated a vertex"], rows)


def search() -> None:
    rows = []
    for shape in ["random", "path", "binary"]:
        results = bench(f"Find/^{shape}", 300_000)
        for kind in ["centroid", "random"]:
            def ns(query: str, size: str = LARGE) -> float:
                return results[f"{shape}/{size}/{kind}/{query}"]["ns/op"]

            bits = results[f"{shape}/{LARGE}/{kind}/Find"]["bits/vertex"]
            rows.append([shape, kind, f"{bits:.2f}", f"{ns('Find') / ns('arrays'):.2f}× ({ns('Find'):.0f} ns)",
                         f"{ns('Find-visit') / ns('arrays-visit'):.2f}×", f"{ns('Find', SMALL) / ns('arrays', SMALL):.1f}×", f"{ns('Access'):.0f} ns"])
    table("benchmarks.md", "search", ["tree", "STT", "bits a vertex", "`Find`", "with `visit`", "`Find` at 10⁵", "`Access`"], rows)


def sdsl() -> str:
    run("g++", "-std=c++17", "-O3", "-DNDEBUG", "-march=native", "-w", "docs/bench/peer.cpp", "-lsdsl", "-o", str(WORK / "peer"))
    return run(str(WORK / "peer"), *map(str, sorted(WORK.glob("l=*"))))


def against(rival: str, results: Results, n: str, inputs: str, pattern: str) -> list[str]:
    """Returns a row that compares grid-index with another index."""
    cases = [name.removesuffix("grid-index") for name in results if re.search(pattern + "grid-index", name)]
    array, grid, other = ([results[case + name] for case in cases] for name in ["array", "grid-index", rival])

    def ratios(slow: list[dict[str, float]], fast: list[dict[str, float]]) -> str:
        return span([a["ns/op"] / b["ns/op"] for a, b in zip(slow, fast)], 1) + "×"

    return [n, inputs, span([r["ns/op"] for r in array], 0) + " ns", ratios(grid, array), span([r["bits/vertex"] for r in grid], 1),
            ratios(other, array), span([r["bits/vertex"] for r in other], 1), ratios(other, grid)]


def cut() -> None:
    row, low = partial(against, "adaptive-index", bench("NotClosed", 500_000, runs=7)), "(centroid|min-height)/"
    rows = [row("10⁵", "two STTs on a comb, a deep and a random tree", "^(comb|deep|random)/.*/" + low),
            row("10⁵", "the same on a binary tree", "^binary/.*/" + low), row("10⁵", "random STTs on those four", "/random/")]
    rows += [row("10⁵", f"a chain on a spider of {legs} legs", f"^legs={legs}/") for legs in [16, 200]]
    if real := phylogenies():
        rows.append(against("adaptive-index", real, "6,823 to 110,811", "two STTs on three phylogenies", low))
    table("benchmarks.md", "cut", ["vertices", "input", "array", "`grid-index`", "its bits", "`adaptive-index`", "its bits", "speed-up"], rows)


def closed() -> None:
    queries, shapes = 500_000, ["path", "random", "star", "caterpillar", "deep", "binary"]
    results = phylogenies() | worst_grid()
    for shape in shapes:
        results |= bench(f"ClosedIndexes/^{shape}/^{SMALL}", queries, runs=7)
        results |= bench(f"ClosedIndexes/^{shape}/^{LARGE}", queries, "./succinct", "-count=3")

    row = partial(against, "steiner-index", results)
    rows = [row(n, "three STTs on six shapes", f"/{size}/.*/") for size, n in [(SMALL, "10⁵"), (LARGE, "10⁷")]]
    if phylogenies():
        rows.append(row("6,823 to 110,811", "two STTs on three phylogenies", "/closed/"))
    rows.append(row("10⁶", "[the worst input](#the-worst-inputs) for `grid-index`", "^"))
    table("benchmarks.md", "closed", ["vertices", "input", "array", "`grid-index`", "its bits", "`steiner-index`", "its bits", "speed-up"], rows)


def access() -> None:
    queries = 1_000_000
    other = bench("AnyIndex", queries)
    spiders = bench("GeneralIndex", queries, "./succinct", f"-peer={WORK}") | parse(kept("sdsl", sdsl))
    array = statistics.median(r["ns/op"] for n, r in other.items() if LARGE in n and n.endswith("/array"))
    cases = [n.removesuffix("/array") for n in spiders if n.endswith("/array")]
    peer = [min((spiders[f"{case}/{kind}-vertex"] for kind in ["wm_int", "wt_gmr"]), key=lambda r: r["ns/op"]) for case in cases]

    def matching(results: Results, pattern: str) -> list[dict[str, float]]:
        return [r for name, r in results.items() if re.search(pattern, name)]

    def row(index: str, inputs: str, group: list[dict[str, float]]) -> list[str]:
        ratios = [r["ns/op"] / array for r in group]
        return [index, inputs, span(ratios, 1) + "×", span([r["bits/vertex"] for r in group], 1)]

    rows = [
        row("`adaptive-index`", "any STTs on six shapes", matching(other, "adaptive-index")),
        row("`general-index`", "a path", matching(other, "^path/.*general-index")),
        row("`general-index`", "the five bushy shapes", matching(other, "^(?!path/).*general-index")),
        row("`general-index`", "spiders of 16 to 65,536 legs", matching(spiders, "general-index")),
        row("sdsl-lite", "the same spiders", peer),
    ]
    table("benchmarks.md", "access", ["index", "on", "`Access`", "bits a vertex"], rows)


def splaying() -> None:
    results = bench("Access", 500_000, "./tree/dynamic")

    def ns(size: int, rule: str) -> str:
        return span([r["ns/op"] for name, r in results.items() if name.endswith(f"/{size}/{rule}")], 0) + " ns"

    rules = dict.fromkeys(name.split("/")[-1] for name in results)
    table("benchmarks.md", "splaying", ["rule", "at 10⁴", "at 10⁶"], [[f"`{rule}`", ns(10**4, rule), ns(10**6, rule)] for rule in rules])


def compact() -> None:
    results, rows = bench("SplayTree", 5), []
    for shape, _, rule in [name.split("/") for name in results if name.split("/")[1] == str(10**6)]:
        small, middle, large = (results.get(f"{shape}/{10**power}/{rule}") for power in (4, 6, 7))
        bits = ", ".join(f"{r['bits/vertex']:.2f}" for r in (middle, large) if r)
        times = [f"{r['ns/access'] / r['forest-ns/access']:.1f}× ({r['ns/access']:.0f} ns)" if r else "" for r in (small, middle, large)]
        rows.append([shape, f"`{rule}`", bits, *times])
    table("benchmarks.md", "compact", ["tree", "rule", "bits a vertex", "at 10⁴", "at 10⁶", "at 10⁷"], rows)


def worst() -> None:
    splay, index = bench("WorstSplayTree", CHANGES), bench("WorstSteinerIndex", CHANGES)
    rows = [
        ("`SplayTree`", "built so that 3/5 of the codes need a field, with the cursor at the deepest node", splay["built"]),
        ("`steiner-index`", "built: zigzags of half a block", index["built"]),
        ("`steiner-index`", "climbed from those", index["climbed-from-built"]),
        ("`steiner-index`", "climbed from a random STT", index["climbed-from-random"]),
        ("`grid-index`", "climbed from a random STT", worst_grid()["grid-index"]),
    ]
    table("benchmarks.md", "worst", ["structure", "input", "bits a vertex"], [[*text, f"{r['bits/vertex']:.2f}"] for *text, r in rows])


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


def process(repeats: int, *args: str) -> tuple[float, int]:
    """Returns the median seconds and the peak kilobytes of a command."""
    seconds, peak = [], 0
    for _ in range(repeats):
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen([CLI, *args], stdout=subprocess.DEVNULL).pid, 0)
        if status != 0:
            sys.exit(f"sttcheck {' '.join(args)} failed")
        seconds.append(time.perf_counter() - start)
        peak = max(peak, usage.ru_maxrss)
    return statistics.median(seconds), peak


def cost(seconds: float, kilobytes: int) -> str:
    return f"{seconds:.{max(0, 2 - math.ceil(math.log10(seconds)))}f} s, {kilobytes // 1000} MB"


def inputs(n: int, kind: str) -> list[str]:
    """Returns the files of a random tree and of a closed STT on it."""
    tree, stt = WORK / f"{n}.gr", WORK / f"{n}-{kind}.tree"
    if not tree.exists():
        run(CLI, "gen", "--shape=random", "--shuffle", "-n", str(n), "-o", str(tree))
    if not stt.exists():
        run(CLI, "build", str(tree), "--kind", kind, "--steiner", "-o", str(stt))
    return [str(tree), str(stt)]


def files() -> None:
    def measure(codec: str) -> str:
        tree, stt = inputs(10**7, "centroid")
        alone, both = str(WORK / "alone.stt"), str(WORK / "both.stt")
        run(CLI, "encode", tree, stt, "--codec", codec, "-o", alone)
        run(CLI, "encode", tree, stt, "--codec", codec, "--with-tree", "-o", both)
        two, one = process(3, "access", tree, alone, "5000000"), process(21, "access", both, "5000000")
        return json.dumps([f"`{codec}`", f"1/{two[0] / one[0]:.0f} of the time, 1/{two[1] / one[1]:.0f} of the memory", cost(*one), cost(*two),
                           cost(*process(21, "search", both, "5000000")), f"{os.path.getsize(both) / 1e6:.0f} MB"])

    rows = [json.loads(kept("files-" + codec, lambda: measure(codec))) for codec in ["search-index", "steiner-index"]]
    table("benchmarks.md", "files", ["codec", "one `access` takes", "`access FILE K`", "`access TREE FILE K`", "`search FILE LABEL`", "file"], rows)


def commands() -> None:
    def measure() -> str:
        rows = []
        for n, name in [(10**6, "10⁶"), (10**7, "10⁷")]:
            pair = inputs(n, "random")
            rows.append([f"`verify --only valid`, {name} vertices", cost(*process(7, "verify", *pair, "--only=valid"))])
            rows.append([f"`verify`, {name} vertices", cost(*process(3, "verify", *pair))])
        for args in [["sweep", "--max-n", "7"], ["claims"], ["conform", "--", CLI, "serve"]]:
            rows.append(["`" + " ".join(args).replace(CLI, "sttcheck") + "`", cost(*process(1, *args))])
        return json.dumps(rows)

    table("benchmarks.md", "commands", ["command", "time, peak memory"], json.loads(kept("commands", measure)))


SECTIONS = {section.__name__: section for section in [commands, search, files, closed, cut, access, splaying, compact, worst, codecs, counting]}
if unknown := [name for name in sys.argv[2:] if name not in SECTIONS]:
    sys.exit(f"unknown section {unknown[0]}; choose from {', '.join(SECTIONS)}")
WORK.mkdir(exist_ok=True)
run("go", "build", "-o", CLI, "./cmd/sttcheck")
for name in sys.argv[2:] or SECTIONS:
    SECTIONS[name]()
