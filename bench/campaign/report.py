"""A campaign's table and plots."""

from bisect import bisect_right
from itertools import cycle
from statistics import median

from trial import BASELINES, SIDES

COLORS = dict(zip(SIDES, cycle(("#000000", "#888888", "#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                "#e69f00", "#56b4e9", "#7b3294", "#a6761d"))))


def by_side(trials, target):
    groups = {side: [t for t in trials if (t["target"], t["side"]) == (target, side)]
              for side in SIDES}
    return {side: group for side, group in groups.items() if group}


def table(trials, seconds, valid_shares):
    lines = ["| Target | Side | Median edges | Range | Ratio | Runs/s | fgen's time | Faults |",
             "|---|---|--:|--:|--:|--:|--:|--:|"]
    for target in dict.fromkeys(t["target"] for t in trials):
        sides = by_side(trials, target)
        baseline = max((median(t["edges"] for t in sides[side])
                        for side in BASELINES if side in sides), default=None)
        for side, group in sides.items():
            edges = [t["edges"] for t in group]
            shares = [t["fgen_share"] for t in group if t["fgen_share"] is not None]
            cells = [target, side, f"{median(edges):,.0f}", f"{min(edges):,}-{max(edges):,}",
                     f"{median(edges) / baseline:.2f}" if baseline else "",
                     f"{median(t['executions'] for t in group) / seconds:,.0f}",
                     f"{median(shares):.1f}%" if shares else "",
                     str(sum(t["faults"] for t in group))]
            lines.append("| " + " | ".join(cells) + " |")
    if valid_shares:
        lines += ["", "| Target | Instrumented edges | Fresh samples accepted |", "|---|--:|--:|"]
    for target, share in valid_shares.items():
        edges = next(t["instrumented"] for t in trials if t["target"] == target)
        lines.append(f"| {target} | {edges:,} | {share:.1%} |")
    return "\n".join(lines) + "\n"


def crash_tables(trials):
    """Distinct crashes in each trial, and then the seconds to each crash in each trial."""
    counts = ["| Target | Side | Distinct crashes in each trial |", "|---|---|--:|"]
    times = ["| Target | Top frames | Side | Seconds to it |", "|---|---|---|--:|"]
    for target in dict.fromkeys(t["target"] for t in trials):
        sides = by_side(trials, target)
        for side, group in sides.items():
            counts.append(f"| {target} | {side} | {', '.join(str(len(t['crashes'])) for t in group)} |")
        for crash in sorted({c for t in trials if t["target"] == target for c in t["crashes"]}):
            for side, group in sides.items():
                if any(crash in t["crashes"] for t in group):
                    seconds = ", ".join(str(t["crashes"].get(crash, "-")) for t in group)
                    times.append(f"| {target} | `{crash}` | {side} | {seconds} |")
    return "\n".join([*counts, "", *times]) + "\n"


def edges_at(trial, time):
    found = bisect_right(trial["curve"], time, key=lambda point: point[0])
    return trial["curve"][found - 1][1] if found else 0


def round_step(limit):
    """A step of 1, 2 or 5 times a power of ten that reaches the limit in six at most."""
    return next(m * 10**e for e in range(12) for m in (1, 2, 5) if m * 10**e * 6 >= limit)


def plot(trials, target, seconds):
    """Median edges over time, as SVG."""
    left, right, top, bottom = 60, 520, 30, 310
    sides = by_side(trials, target)
    most = max(t["edges"] for group in sides.values() for t in group)
    step = round_step(most)
    ceiling = (most // step + 1) * step

    def x(time):
        return round(left + (right - left) * time / seconds, 1)

    def y(edges):
        return round(bottom - (bottom - top) * edges / ceiling, 1)

    def text(at_x, at_y, words, anchor="start", color="#333"):
        return f'<text x="{at_x}" y="{at_y}" text-anchor="{anchor}" fill="{color}">{words}</text>'

    parts = ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 680 350" '
             'font-family="sans-serif" font-size="12">',
             '<rect width="680" height="350" fill="white"/>',
             text(left, 18, f"{target}: median edges covered"),
             text((left + right) / 2, 343, "seconds", "middle")]
    for edges in range(0, ceiling + 1, step):
        parts.append(f'<path d="M{left} {y(edges)}H{right}" stroke="#ddd"/>')
        parts.append(text(left - 6, y(edges) + 4, f"{edges:,}", "end"))
    for time in range(0, seconds + 1, round_step(seconds)):
        parts.append(text(x(time), bottom + 16, time, "middle"))
    ranked = sorted(sides, key=lambda side: -median(t["edges"] for t in sides[side]))
    for place, side in enumerate(ranked):
        times = (seconds * i / 100 for i in range(101))
        points = " ".join(f"{x(at)},{y(median(edges_at(t, at) for t in sides[side]))}"
                          for at in times)
        parts.append(f'<polyline points="{points}" fill="none" stroke="{COLORS[side]}" '
                     'stroke-width="2"/>')
        parts.append(text(right + 12, top + 12 + 18 * place, side, color=COLORS[side]))
    return "\n".join(parts) + "\n</svg>\n"
