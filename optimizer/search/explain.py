"""Why nothing fits: the constraints in conflict, the nearest design, and changes that are shown to work."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from optimizer.search import sampling
from optimizer.search.assess import shortfall
from optimizer.search.concessions import conceded, exceeded_defaults
from optimizer.search.engine import search
from optimizer.search.outcome import INTERRUPTED, Diagnosis
from optimizer.search.remedies import outward
from optimizer.study.settings import Settings
from problems.core import Columns, Constraint, Designs, Domain, InputError, Quantity
from problems.core.constraint import UNDEFINED, margins
from problems.core.families import TOLERANCE, Families
from problems.core.sheet import sheet
from problems.core.space import BLOCK
from problems.drive import Drive

_MOST_TRIED = 300_000


class _Remedy(NamedTuple):
    sentence: str
    changes: dict[str, Any]  # the entries of a study that apply it; a limit is named "require.NAME"


class _Evidence:
    """Near misses with all their margins."""

    def __init__(self, problem: Drive, settings: Settings) -> None:
        self.problem = problem
        self._columns: list[Columns] = []
        self._tables: list[np.ndarray] = []
        if problem.space.continuous or problem.composed:
            self._explore(np.random.default_rng(settings.seed))
        else:
            tried = 0
            for block in problem.space.blocks(relaxed=True):
                self._add(block)
                if (tried := tried + block.size) > 20 * _MOST_TRIED:
                    break
        self.table = np.hstack([np.zeros((len(problem.constraints), 0)), *self._tables])
        columns = {name: np.concatenate([part[name] for part in self._columns]) for name in (self._columns or [{}])[0]}
        self.designs = Designs(problem, self.table.shape[1], columns)
        self.broken = self.table < -TOLERANCE

    def _add(self, designs: Designs) -> np.ndarray:
        """Keep, for each set of broken constraints, the design that breaks them least. Returns all the violations."""
        table = margins(self.problem.constraints, designs)
        lack = shortfall(table)
        order = np.argsort(lack, kind="stable")
        pattern = np.random.default_rng(0).random(len(table)) @ (table[:, order] < -TOLERANCE)
        rows = order[np.unique(pattern.round(12), return_index=True)[1]]
        self._columns.append(designs.take(rows).chosen())
        self._tables.append(table[:, rows])
        return lack

    def _explore(self, rng: np.random.Generator) -> None:
        """Sample the space with its windows open, then close in on the least violation."""
        problem = self.problem
        if problem.composed:
            x, decode = rng.random((2 * BLOCK, problem.n_var)), problem.decode
        else:
            families = Families(problem.space, relaxed=True)
            if not families.size:
                return
            drawn = sampling.samples(families.size, len(problem.space.continuous), 2 * BLOCK, rng)
            x = np.vstack([np.hstack([families.genes_of(family), unit]) for family, unit in drawn])
            x = x[rng.permutation(len(x))[:_MOST_TRIED]]

            def decode(x: np.ndarray) -> Designs:
                return families.designs(*families.split(x))

        lack = np.concatenate([self._add(decode(x[start : start + BLOCK])) for start in range(0, len(x), BLOCK)])
        for step in np.geomspace(0.3, 0.002, 12):
            best = np.argsort(lack, kind="stable")[:100]
            children = np.repeat(x[best], 20, axis=0)
            children += step * rng.standard_normal(children.shape) * (rng.random(children.shape) < 0.4)
            children = children.clip(0, 1)
            x, lack = np.vstack([x[best], children]), np.concatenate([lack[best], self._add(decode(children))])

    def conflict(self) -> list[int]:
        """Constraints that no design meets together, although some design meets all but any one of them."""
        laws = [c.kind == "law" for c in self.problem.constraints]
        real = ~self.broken[laws].any(axis=0)
        broken = self.broken[:, real] if real.any() else self.broken & (self.table != UNDEFINED)
        nearest = self.table[:, np.argmin(shortfall(self.table))]
        needed = np.argsort(nearest, kind="stable").tolist()
        for index in np.argsort(-nearest, kind="stable").tolist():
            rest = [other for other in needed if other != index]
            if rest and broken[rest].any(axis=0).all():
                needed = rest
        return needed if broken[needed].any(axis=0).all() else np.flatnonzero(nearest < -TOLERANCE).tolist()


def explain(problem: Drive, settings: Settings, remedies: bool = True) -> Diagnosis:
    if sentence := problem.beyond_reach():
        return Diagnosis([], [sentence], [])
    evidence = _Evidence(problem, settings)
    if not evidence.designs.size:
        diagnosis = Diagnosis([], [f"No {problem.key} is made in any combination of the values given."], [])
    else:
        conflict = [problem.constraints[index] for index in evidence.conflict()]
        row = np.argmin(shortfall(evidence.table), keepdims=True)
        nearest = Designs(problem, 1, evidence.designs.take(row).chosen())
        lead = "No design was found that meets " + ("this constraint: " if len(conflict) == 1 else "these together: ")
        sentences = [lead + "; ".join(c.clause for c in conflict) + "."]
        closest = sheet(nearest)
        broken = "; ".join(f"{v.name} ({v.detail})" for v in closest.verdicts if not v.ok)
        if broken:
            sentences.append(f"The nearest design is {closest.designation}. It breaks {broken}.")
        elif np.isfinite(problem.scores(nearest)).all():
            sentences = [f"The search missed a feasible design, {closest.designation}. Raise effort in [search]."]
        else:
            sentences = ["An objective is undefined for every design that meets the constraints."]
        diagnosis = Diagnosis([c.name for c in conflict], sentences, [], nearest)
    diagnosis.sentences += [*problem.why_not(), *_our_defaults(problem)]
    if remedies:
        quick = replace(settings, effort=0.4, time_limit=5.0, max_designs=200)
        single = [*_wider_defaults(problem, quick), *_other_inputs(problem, quick), *_looser_limits(evidence)]
        found = single[:4] or _all_eased(evidence)
        diagnosis.remedies, diagnosis.changes = [each.sentence for each in found], [each.changes for each in found]
    return diagnosis


def _our_defaults(problem: Drive) -> list[str]:
    """The ranges that were searched because the user gave none."""
    ranges = [
        f"{name} {domain.text(problem.quantities[name])}"
        for name, domain in problem.default_ranges.items()
        if domain.ranges and name in problem.varied
    ]
    bare = ", with no rule of practice" if problem.terms.dropped else ""
    return [f"Our own defaults were searched{bare}: {'; '.join(ranges)}. Give a range to try others."] if ranges else []


def _wider_defaults(problem: Drive, settings: Settings) -> list[_Remedy]:
    """For a search that does not widen its defaults by itself."""
    wide = conceded(problem, True, problem.terms.dropped)
    front = _front(wide, settings, {}) if wide.default_ranges != problem.default_ranges else None
    if not front:
        return []
    needed = [(wide.quantities[name], wide.default_ranges[name]) for name in exceeded_defaults(front)]
    ranges = "; ".join(f"{quantity.name} {domain.text(quantity)}" for quantity, domain in needed)
    changes = {quantity.name: domain.written(quantity) for quantity, domain in needed}
    return [_Remedy(f"Search beyond our own defaults: {ranges}.", changes)]


def _stretched(domain: Domain, value: float) -> Domain:
    """One range that holds a domain and a value."""
    return Domain((), ((min(domain.low, value), max(domain.high, value)),))


def _eased(constraint: Constraint, designs: Designs, index: int) -> _Remedy | None:
    """The entry of [require] that lets this design through a constraint."""
    problem = designs.problem
    quantity, value = problem.quantities[constraint.quantity], designs.row(index)[constraint.quantity]
    if constraint.kind == "law" or not math.isfinite(value):
        return None
    if constraint.kind == "rule":
        return _Remedy(f"{constraint.name} = false", {f"require.{constraint.name}": False})
    low, high = problem.bounds_of(quantity.name, designs.take(np.array([index])))
    upward = bool(np.all(value > high))
    if not upward and not np.all(value < low):
        return None
    side, bound = "max" if upward else "min", outward(value, upward, quantity)
    if _is_stated_limit(problem, quantity.name):
        changes = {quantity.name: _stretched(problem.stated[quantity.name], bound).written(quantity)}
    elif isinstance(required := problem.required.get(quantity.name), Domain):
        changes = {f"require.{quantity.name}": _stretched(required, bound).written(quantity)}
    else:
        changes = {f"require.{quantity.name}": {side: bound}}
    name = f'"{quantity.name}"' if "." in quantity.name else quantity.name
    return _Remedy(f"{name} = {{ {side} = {bound:g} }}", changes)


def _is_stated_limit(problem: Drive, name: str) -> bool:
    return name in problem.stated and name not in problem.required


def _looser_limits(evidence: _Evidence) -> list[_Remedy]:
    """For each limit that some design breaks alone, the bound that admits the best such design."""
    found, problem = [], evidence.problem
    for index, constraint in enumerate(problem.constraints):
        alone = np.flatnonzero(evidence.broken[index] & (evidence.broken.sum(axis=0) == 1))
        if len(alone) and constraint.kind == "limit":
            best = alone[np.argmax(evidence.table[index, alone])]
            if entry := _eased(constraint, evidence.designs, best):
                stated = _is_stated_limit(problem, constraint.quantity)
                where = f"Widen the range of {constraint.quantity} to include" if stated else "In [require], accept"
                found.append((-evidence.table[index, best], _Remedy(f"{where} {entry.sentence}.", entry.changes)))
    return _smallest_first(found)


def _smallest_first(found: list[tuple[float, _Remedy]]) -> list[_Remedy]:
    return [remedy for _, remedy in sorted(found, key=lambda sized: (sized[0], sized[1].sentence))]


def _all_eased(evidence: _Evidence) -> list[_Remedy]:
    """Everything that the nearest design needs, when no single change is enough."""
    for best in np.argsort(shortfall(evidence.table))[:50]:
        broken = [c for c, fails in zip(evidence.problem.constraints, evidence.broken[:, best], strict=True) if fails]
        entries = [entry for constraint in broken if (entry := _eased(constraint, evidence.designs, best))]
        if entries and len(entries) == len(broken):
            lead = (
                "In [require], accept" if len(entries) == 1 else "No single change was found. Together, in [require]:"
            )
            changes = {name: value for entry in entries for name, value in entry.changes.items()}
            return [_Remedy(f"{lead} {', '.join(entry.sentence for entry in entries)}.", changes)]
    return []


def _front(problem: Drive, settings: Settings, changes: dict[str, Any], **options: Any) -> Designs | None:
    try:
        outcome = search(problem.restated(changes, **options), settings)
    except InputError:
        return None
    if outcome.incomplete == INTERRUPTED:
        raise KeyboardInterrupt
    return outcome.designs if outcome.designs.size else None


def _other_inputs(problem: Drive, settings: Settings) -> list[_Remedy]:
    """Free the user's inputs one at a time, and try again with the value nearest to what they gave."""
    free = {*problem.space.axes, *problem.sources} - {"power", "torque", "speed", "ratio"}
    found: list[tuple[float, _Remedy]] = []
    for name, domain in list(problem.stated.items()):
        if name not in free or name not in problem.quantities or len(found) >= 3:
            continue
        quantity = problem.quantities[name]
        if not quantity.numeric:
            if front := _front(problem, settings, {name: None}):
                label = front.row(0)[name]
                found.append((0.3, _Remedy(f"Allow {name} = {label}.", {name: label})))
            continue
        for distance, value in _nearest_values(problem, settings, quantity, domain):
            change = _stretched(domain, value) if domain.ranges else Domain((value,))
            if _front(problem, settings, {name: change}):
                sentence = f"Change {name} to {change.text(quantity)}."
                found.append((distance, _Remedy(sentence, {name: change.written(quantity)})))
                break
    load = next((name for name in ("power", "torque") if name in problem.stated and problem.stated[name].fixed), None)
    if load and not found:
        for share in (0.8, 0.5, 0.25, 0.1, 0.01):
            if _front(problem, settings, {load: (value := float(f"{problem.stated[load].value * share:.3g}"))}):
                return [_Remedy(f"Lower {load} to {value:g} {problem.quantities[load].unit}.", {load: value})]
    return _smallest_first(found)


def _nearest_values(
    problem: Drive, settings: Settings, quantity: Quantity, domain: Domain
) -> list[tuple[float, float]]:
    """The feasible values just above and just below a domain, nearest first, with their relative distance."""
    name, values = quantity.name, []
    for upward, edge in ((True, domain.high), (False, domain.low)):
        if math.isfinite(edge):
            limit = {**problem.required, name: {"min" if upward else "max": edge}}
            aim = {"minimize" if upward else "maximize": [name]}
            if front := _front(problem, settings, {name: None}, require=limit, **aim):
                value = float(front.row(0)[name])
                listed = name in {axis.name for axis in front.problem.space.discrete}
                value = value if listed else outward(value + (1e-3 if upward else -1e-3) * abs(value), upward, quantity)
                values.append((abs(value - edge) / max(abs(edge), 1), value))
    return sorted(values)
