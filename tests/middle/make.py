#!/usr/bin/env python3
"""Writes seeded markets of 15 to 60 items beside itself, and values.json with what HiGHS finds for them.

Each programme is written as the paper prints it, and shares nothing with the Rust code. Needs `pip install highspy`.
"""

import functools
import itertools
import json
import math
import pathlib
import random
from dataclasses import dataclass

import highspy

Terms = dict[int, float]
KINDS = ["fixed", "hazard", "distribution", "appear"]


@dataclass
class Customer:
    kind: str
    q: float
    p: dict[int, float]
    w: dict[int, float]
    rate: dict[int, float]  # of leaving or of appearing
    survival: list[float]  # P(patience >= k); its length is the number of steps under item arrivals

    def stays(self, attempts: int, item: int) -> float:
        if self.kind == "hazard":
            return 1 - self.rate[item]
        return self.survival[attempts] / self.survival[attempts - 1] if attempts < len(self.survival) else 0

    def most_offers(self, item: int) -> float:
        return 1 - (1 - self.rate[item]) ** len(self.survival) if self.kind == "appear" else 1


class Lp:
    def __init__(self) -> None:
        self.model = highspy.Highs()
        self.model.silent()
        self.model.changeObjectiveSense(highspy.ObjSense.kMaximize)
        self.model.setOptionValue("primal_feasibility_tolerance", 1e-10)
        self.model.setOptionValue("dual_feasibility_tolerance", 1e-10)

    def variable(self, worth: float, most: float = math.inf, rows: Terms | None = None) -> int:
        rows = rows or {}
        self.model.addCol(worth, 0, most, len(rows), list(rows), list(rows.values()))
        return self.model.getNumCol() - 1

    def row(self, terms: Terms, most: float, least: float = -math.inf) -> None:
        self.model.addRow(least, most, len(terms), list(terms), list(terms.values()))

    def solve(self) -> float:
        self.model.run()
        assert self.model.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return self.model.getObjectiveValue()


def lp5(c: Customer) -> float:
    lp = Lp()
    attempts = range(min(len(c.p), len(c.survival)))
    x = {(u, k): lp.variable(c.w[u] * c.p[u]) for u in c.p for k in attempts}
    s = [lp.variable(0) for _ in attempts]
    lp.row({s[0]: 1}, 1, 1)
    for k in attempts:
        for u in c.p:
            lp.row({x[u, later]: 1 for later in attempts[k:]} | {s[k]: -1}, 0)
        lp.row({x[u, k]: 1 for u in c.p} | {s[k]: -1}, 0)
        if k > 0:
            stays = c.survival[k] / c.survival[k - 1]
            lp.row({x[u, k - 1]: stays * c.p[u] for u in c.p} | {s[k]: 1, s[k - 1]: -stays}, 0, 0)
    return lp.solve()


def lp6(c: Customer) -> float:
    lp = Lp()
    x = {u: lp.variable(c.w[u] * c.p[u], c.most_offers(u)) for u in c.p}
    lp.row({x[u]: c.p[u] for u in c.p}, 1)
    lp.row({x[u]: 1 for u in c.p}, len(c.survival))
    return lp.solve()


def best_order(c: Customer, w: dict[int, float]) -> tuple[float, dict[int, float]]:
    """The worth of the best order of the items in `w`, and its chance of selling each."""

    @functools.cache
    def best(refused: frozenset[int]) -> tuple[float, tuple[int, ...]]:
        options: list[tuple[float, tuple[int, ...]]] = [(0.0, ())]
        for u in w.keys() - refused:
            goes_on = (1 - c.p[u]) * c.stays(len(refused) + 1, u)
            later, rest = best(refused | {u}) if goes_on > 0 else (0.0, ())
            options.append((c.p[u] * w[u] + goes_on * later, (u, *rest)))
        return max(options)

    worth, order = best(frozenset())
    present, chances = 1.0, {}
    for attempts, u in enumerate(order, 1):
        chances[u] = present * c.p[u]
        present *= (1 - c.p[u]) * c.stays(attempts, u)
    return worth, chances


def lp1(items: int, customers: list[Customer], strengthened: bool) -> float:
    lp = Lp()
    sales: list[Terms] = [{} for _ in range(items)]
    for c in customers:
        x = {u: lp.variable(c.w[u] * c.p[u], c.q * c.most_offers(u)) for u in c.p}
        for u in c.p:
            sales[u][x[u]] = c.p[u]
        lp.row({x[u]: c.p[u] for u in c.p}, c.q)
        if c.kind == "hazard":
            lp.row({x[u]: c.rate[u] for u in c.p}, c.q)
        else:
            lp.row({x[u]: 1 for u in c.p}, c.q * sum(c.survival))
        for size in range(1, len(c.p) + 1) if strengthened else []:
            for subset in itertools.combinations(c.p, size):
                best, _ = best_order(c, {u: c.w[u] for u in subset})
                lp.row({x[u]: c.w[u] * c.p[u] for u in subset}, c.q * best)
    for terms in sales:
        lp.row(terms, 1)
    return lp.solve()


def lp2(items: int, customers: list[Customer]) -> float:
    lp = Lp()
    for most in [1.0] * items + [c.q for c in customers]:
        lp.row({}, most)
    duals, value = [0.0] * (items + len(customers)), 0.0
    while True:
        entered = False
        for row, c in enumerate(customers, items):
            gain, chances = best_order(c, {u: c.w[u] - duals[u] for u in c.p})
            if gain > duals[row] + 1e-8:
                lp.variable(sum(chance * c.w[u] for u, chance in chances.items()), rows=chances | {row: 1})
                entered = True
        if not entered:
            return value
        value = lp.solve()
        duals = [abs(dual) for dual in lp.model.getSolution().row_dual]


def customer(rng: random.Random, kind: str, q: float, near: list[int], weights: list[int]) -> Customer:
    survival = [1.0] * rng.randint(2, 6)
    if kind == "distribution":
        tail = rng.uniform(0.3, 1.3)
        survival = [round(k**-tail, 3) for k in range(1, len(near) + 1)]
    p = {u: round(rng.uniform(0.05, 0.95), 2) for u in near}
    rate = {u: round(rng.uniform(0.02, 0.6), 2) for u in near}
    return Customer(kind, q, p, {u: weights[u] for u in near}, rate, survival)


def toml(weights: list[int], customers: list[Customer]) -> str:
    def by_item(numbers: dict[int, float]) -> str:
        return "{ " + ", ".join(f"u{u} = {x}" for u, x in numbers.items()) + " }"

    items = ", ".join(f'{{ name = "u{u}", weight = {w} }}' for u, w in enumerate(weights))
    order = ", ".join(f'{{ customer = "v{v}", times = {c.q} }}' for v, c in enumerate(customers))
    lines = [f"item = [{items}]", f'arrivals = {{ model = "adversarial", order = [{order}] }}']
    for v, c in enumerate(customers):
        patience = {
            "fixed": str(len(c.survival)),
            "hazard": f"{{ hazard = {by_item(c.rate)} }}",
            "distribution": f"{{ survival = {c.survival} }}",
            "appear": f"{{ steps = {len(c.survival)}, appear = {by_item(c.rate)} }}",
        }[c.kind]
        lines += ["[[customer]]", f'name = "v{v}"', f"patience = {patience}", f"p = {by_item(c.p)}"]
    return "\n".join(lines) + "\n"


def market(shape: str, items: int) -> tuple[str, dict[str, float]]:
    """In a `wide` market each type wants every item; in a `narrow` one, few enough to try every order."""
    rng = random.Random(f"{shape}{items}")
    weights = [rng.randint(1, 99) for _ in range(items)]
    if shape == "wide":
        kinds = ["distribution", "distribution", *KINDS] if items <= 24 else KINDS
        customers = [customer(rng, kind, rng.randint(1, 2), list(range(items)), weights) for kind in kinds]
    else:
        near = [sorted(rng.sample(range(items), 7)) for _ in range(items // 3)]
        customers = [customer(rng, KINDS[v % 3], rng.randint(1, 6), own, weights) for v, own in enumerate(near)]
    values = {"/bounds/standard_lp": lp1(items, customers, strengthened=False)}
    if shape == "narrow":
        values["/bounds/strengthened_lp"] = lp1(items, customers, strengthened=True)
        values["/lp/upper"] = lp2(items, customers)
    for v, c in enumerate(customers):
        if c.kind in ("distribution", "appear"):
            values[f"/stars/{v}/upper"] = lp5(c) if c.kind == "distribution" else lp6(c)
    return toml(weights, customers), values


def main() -> None:
    folder = pathlib.Path(__file__).parent
    values = {}
    for shape, sizes in [("wide", [15, 17, 18, 20, 22, 24, 27, 30, 45, 60]), ("narrow", [15, 20, 30, 45, 60])]:
        for items in sizes:
            name = f"{shape}-{items}.toml"
            text, values[name] = market(shape, items)
            (folder / name).write_text(text)
    (folder / "values.json").write_text(json.dumps(values, indent=1) + "\n")


if __name__ == "__main__":
    main()
