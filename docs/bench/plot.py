"""Scatter plots as SVG."""

import math
from pathlib import Path

Series = dict[str, list[tuple[float, float]]]

STYLES = [("#0072b2", "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"), ("#d55e00", "M-4-4h8v8h-8z"), ("#009e73", "M0-6l5 10h-10z"),
          ("#cc79a7", "M0-6l6 6l-6 6l-6-6z"), ("#333333", "M-5-5l10 10m0-10l-10 10")]
LEFT, TOP, WIDTH, HEIGHT = 60, 20, 640, 320


def ticks(most: float) -> list[float]:
    unit = 10 ** math.floor(math.log10(most / 4))
    step = next(unit * m for m in (1, 2, 5, 10) if most / (unit * m) <= 8)
    return [i * step for i in range(math.floor(most / step) + 2)]


def plot(file: Path, x_name: str, y_name: str, series: Series, categories: list[str] | None = None) -> None:
    xs, ys = (ticks(max(p[axis] for points in series.values() for p in points)) for axis in (0, 1))
    x_end = len(categories) if categories else xs[-1]

    def at(x: float, y: float) -> tuple[int, int]:
        return round(LEFT + WIDTH * x / x_end), round(TOP + HEIGHT * (1 - y / ys[-1]))

    def text(x: float, y: float, words: str, anchor: str = "middle", more: str = "") -> str:
        return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}"{more}>{words}</text>'

    parts = ['<svg xmlns="http://www.w3.org/2000/svg" width="880" height="390" font-family="sans-serif" font-size="13">',
             '<rect width="100%" height="100%" fill="white"/>', text(LEFT + WIDTH / 2, 382, x_name),
             text(-TOP - HEIGHT / 2, 16, y_name, more=' transform="rotate(-90)"')]
    for y in ys:
        parts += [f'<path d="M{LEFT} {at(0, y)[1]}h{WIDTH}" stroke="#ddd"/>', text(LEFT - 6, at(0, y)[1] + 4, f"{y:g}", "end")]
    for x, name in [(i + 0.5, c) for i, c in enumerate(categories)] if categories else [(x, f"{x:g}") for x in xs]:
        parts.append(text(at(x, 0)[0], TOP + HEIGHT + 18, name))
    for i, ((name, points), (colour, shape)) in enumerate(zip(series.items(), STYLES)):
        key = (LEFT + WIDTH + 24, TOP + 10 + 22 * i)
        parts.append(text(key[0] + 12, key[1] + 4, name, "start"))
        parts += [f'<path transform="translate({x} {y})" d="{shape}" fill="none" stroke="{colour}" stroke-width="1.7"/>' for x, y in [key, *(at(*p) for p in points)]]
    file.write_text("\n".join(parts) + "\n</svg>\n")
