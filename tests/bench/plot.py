"""Draws the manual's plots, most from the benchmark tables that stand in it. Needs matplotlib."""

from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

DOCS = Path(__file__).resolve().parents[2] / "docs"


def table(page: str, title: str) -> list[dict[str, str]]:
    """The rows of the first table under a heading, but for its mean."""
    section = (DOCS / page).read_text().split(f"# {title}")[1]
    lines = section[section.index("\n|") :].strip().split("\n\n")[0].splitlines()
    header, _, *rows = ([cell.strip() for cell in line.strip("|").split("|")] for line in lines)
    return [dict(zip(header, row)) for row in rows if row[0] != "geometric mean"]


def save(figure: Figure, name: str) -> None:
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(DOCS / "images" / name, dpi=110)


def plot_methods() -> None:
    rows = table("algorithms.md", "Methods on 100 elements")
    sets = [int(row["sets"]) for row in rows]
    figure, (times, phases) = plt.subplots(1, 2, figsize=(9, 3.8), layout="constrained")
    for place, method in enumerate(["binary_search", "approx_binary_search", "parametric", "newton", "auto"]):
        times.loglog(sets, [float(row[f"{method}, ms"]) for row in rows], f"C{place}o-", label=method)
        if f"{method}, phases" in rows[0]:
            phases.semilogx(sets, [int(row[f"{method}, phases"]) for row in rows], f"C{place}o-")
    times.set(xlabel="sets, over 100 elements", ylabel="milliseconds")
    phases.set(xlabel="sets, over 100 elements", ylabel="Goldberg-Rao phases", ylim=(0, None))
    figure.legend(loc="outside upper center", ncols=5, frameon=False)
    save(figure, "methods.png")


def plot_scans() -> None:
    figure, axes = plt.subplots(figsize=(7.5, 5), layout="constrained")
    series = {
        "Skewed data": [(row["input"], row["scans"]) for row in table("performance.md", "Skewed data")],
        "Meshes and roads: the slowest of four forms": [
            (row.pop("input"), max((cell.split()[0] for cell in row.values()), key=float))
            for row in table("performance.md", "Meshes and roads")
        ],
    }
    for label, rows in series.items():
        bars = axes.barh([name for name, _ in rows], [float(scans) for _, scans in rows], label=label)
        axes.bar_label(bars, padding=3, fmt="%.1f")
    axes.axvline(1, color="black", linewidth=0.8)
    axes.invert_yaxis()
    axes.set_xlabel("time of a densest_subset query, in scans of its table")
    axes.legend(frameon=False)
    save(figure, "scans.png")


def plot_curve() -> None:
    rows = table("performance.md", "The curve")
    products = [int(row["products"]) for row in rows]
    figure, axes = plt.subplots(figsize=(6.5, 3.8), layout="constrained")
    for place, ranking in enumerate(["curve", "best sellers"]):
        for column, style in ((ranking, "o-"), (f"{ranking}, on later orders", "o:")):
            axes.plot(products, [int(row[column]) for row in rows], f"C{place}{style}", label=column)
    axes.set(xlabel="products in stock", ylabel="complete orders, of 4,796", xlim=(0, None), ylim=(0, None))
    axes.legend(frameon=False)
    save(figure, "curve.png")


def plot_example() -> None:
    """The worked example of method_auto.md."""
    places = dict(zip("abcdefgh", [(0, 2), (0, 0), (2, 0), (2, 2), (3.6, 2), (3.6, 0), (5.2, 2), (5.2, 0)]))
    edges = ["ab", "ac", "ad", "bc", "bd", "cd", "de", "ef", "eg", "fg", "gh"]
    loads = [11, 11, 10, 10, 10, 9, 9]
    stages = [
        ("1. Degrees: h is below 10/7", "abcdefg", dict(zip("abcdefgh", "33343231"))),
        (
            "2. Loads in sevenths, against 10",
            "abcd",
            dict(zip("abcdefg", map(str, loads))),
        ),
        ("3. Loads at 3/2: no excess", "abcd", dict.fromkeys("abcd", "3/2")),
    ]
    figure, panels = plt.subplots(1, 3, figsize=(10, 2.4), layout="constrained")
    for axes, (title, kept, labels) in zip(panels, stages):
        for edge in edges:
            if set(edge) <= set(labels):
                color = "C0" if set(edge) <= set(kept) else "silver"
                axes.plot(*zip(*(places[end] for end in edge)), color=color)
        for name, label in labels.items():
            x, y = places[name]
            box = {"boxstyle": "circle", "color": "lightskyblue" if name in kept else "gainsboro"}
            axes.text(x, y, name, ha="center", va="center", bbox=box)
            axes.text(x, y + (0.55 if y > 0 else -0.55), label, ha="center", va="center")
        axes.set(title=title, xlim=(-0.5, 5.7), ylim=(-0.9, 2.9), aspect="equal")
        axes.axis("off")
    save(figure, "method_auto.png")


if __name__ == "__main__":
    plot_methods()
    plot_scans()
    plot_curve()
    plot_example()
