"""The candidates of a train of two stages, whose splits are narrowed down from a survey of each stage.

A stage's size follows its own ratio, whatever the other stage is. So one survey of each, in bands of its ratio, tells
the good splits. The bands are looked at more closely where an objective has its best value. The likeliest trains are
then searched at their exact speeds, and the fronts of the best of those are filled in.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from problems.core import Designs
from problems.trains.train.pairing import Head
from problems.trains.train.shortlist import Quota, Shortlist
from problems.trains.train.split import ADDITIVE, Splitter, bands_of
from problems.trains.train.stage_search import Case, joined

_BAND, _MOST_BANDS = 0.02, 80  # the least width of a survey's band, as a share of the ratio, and their number
_FINER_IF_DISCRETE = 4  # times; an enumeration costs the same in any bands
_AFFORDABLE = 16  # cases of a stage that are searched in full; among more, a survey picks
_ENUMERATED = 4  # heads behind which a discrete last stage is searched in full all the same
_CLOSE_BAND, _CLOSE_BANDS = 0.004, 30  # the same for the closer look at the best value of an objective
_CONTENDING, _SETTLED = 0.03, 0.001  # shares of that value: within which a train may yet lead, and which is no gain
_SURVEYED, _SEARCHED = Quota(120, 12), Quota(4, 1)  # trains that go on from the survey, and from the exact speeds


class SurveyingSplitter(Splitter):
    """For two stages, of which the last is not composed, where the ratio's error is no objective."""

    _first_was_surveyed = False

    def candidates(self) -> Iterator[Designs]:
        heads, last = self._heads(), self._stages[1]
        if not heads or (self.exhaustive and not last.is_mixed):
            yield from self._completions(heads)
            return
        low, high = (
            self._range(1, max(head.ratio for head in heads))[0],
            self._range(1, min(head.ratio for head in heads))[1],
        )
        tolerance = math.log(self.window[1] / self.window[0])
        affordable = max(_AFFORDABLE, round(math.log(high / low) / max(tolerance, _BAND / 4)))  # with all their tails
        if len(heads) <= affordable:
            yield from self._completions(self._perfected(heads))
            return
        self.exhaustive = False
        survey = self._fronts(1, self._tail_cases(bands_of(low, high, *self._survey_banding(1))), is_survey=True)[0]
        if not survey.size:
            return
        is_tight = tolerance < _BAND  # then few of the survey's families fit any head
        tried = self._paired(heads, survey, slack=math.exp(max(_BAND - tolerance, 0) / 2))
        tried = tried if is_tight else self._looked_at_closely(tried)
        best = tried.likeliest(_SURVEYED.scaled(self.train.effort))
        chosen = [tried.heads[number] for number in dict.fromkeys(tried.head[best].tolist())] or heads
        if is_tight or not len(best):
            yield from self._completions(self._perfected(chosen[:affordable]))
            return
        yield from self._searched(tried, best)
        if not last.is_mixed:  # a survey has few designs to a band, and these may just fail at the exact speed
            yield from self._completions(chosen[:_ENUMERATED])

    # The surveys

    def _banding(self, most: int) -> tuple[float, int]:
        return super()._banding(most) if self.parts[0].composed else self._survey_banding(0)

    def _survey_banding(self, index: int) -> tuple[float, int]:
        finer = 1 if self._stages[index].is_mixed else _FINER_IF_DISCRETE
        return _BAND / finer, _MOST_BANDS * finer

    def _extended(self, index: int, heads: list[Head]) -> list[Head]:
        """A head for every ratio that the first stage's fronts have."""
        first, cases = self._stages[0], self._cases(0, 1.0) if heads else []
        is_survey = not self.exhaustive and len(cases) >= _AFFORDABLE and first.has_listed_ratios
        self._first_was_surveyed = is_survey and first.is_mixed
        self._pools = [self._fronts(0, cases, is_survey)[0]]
        return _by_ratio(self._pools[0])

    def _tail_cases(self, bands: list[tuple[float, float]]) -> list[Case]:
        """Each band of the last stage's ratio has the lightest load that the train's tolerance allows."""
        least = float(self._pools[0].column("actual_ratio").min())
        return [Case(max(self.window[0] / high, least), low, high) for low, high in bands]

    def _paired(self, heads: list[Head], survey: Designs, slack: float = 1.0) -> Shortlist:
        """Each head with the survey's designs that complete the ratio, whose tolerance is widened by a factor."""
        ratios = survey.column("actual_ratio")
        order, upstream = np.argsort(ratios, kind="stable"), np.array([head.ratio for head in heads])
        starts = np.searchsorted(ratios[order], self.window[0] / slack / upstream)
        stops = np.searchsorted(ratios[order], self.window[1] * slack / upstream, side="right")
        tails = [order[start:stop] for start, stop in zip(starts, stops, strict=True)]
        return Shortlist(self.train, [self._pools[0], survey], heads, tails)

    def _looked_at_closely(self, tried: Shortlist) -> Shortlist:
        """With the best designs of narrow bands round each objective's leading trains.

        The best of a band lie at its edge, but the best train needs the ratios that just complete each other.
        """
        pools = [[pool] for pool in tried.pools]
        for objective, (name, sense) in enumerate(self.train.objectives.items()):
            leading = tried.leading(objective, _SURVEYED.for_an_end)
            if name not in ADDITIVE or not len(leading):
                continue
            values = tried.scores[leading, objective]
            if len(leading) == _SURVEYED.for_an_end and values[-1] - values[0] < _SETTLED * abs(values[0]):
                continue
            rows = tried.rows[leading[values - values[0] <= _CONTENDING * abs(values[0])]]
            for index, stage in enumerate(self._stages):
                if self._first_was_surveyed if index == 0 else stage.is_mixed:
                    bands = self._close_bands(index, tried.pools[index].column("actual_ratio")[rows[:, index]])
                    cases = self._tail_cases(bands) if index else [Case(1.0, *band) for band in bands]
                    alone = replace(stage, objectives=self._objectives(index, {name: sense}))
                    pools[index].append(stage.pooled(cases, alone.find(cases, is_survey=True))[0])
        if all(len(own) == 1 for own in pools):
            return tried
        self._pools[0], survey = (stage.merged(*own) for stage, own in zip(self._stages, pools, strict=True))
        return self._paired(self._viable(1, _by_ratio(self._pools[0])), survey)

    def _close_bands(self, index: int, ratios: np.ndarray) -> list[tuple[float, float]]:
        """Narrow bands within a survey's band of these ratios of a stage. The first ratios are served first."""
        reach = round(_BAND / _CLOSE_BAND)
        cells = np.floor(np.log(ratios) / _CLOSE_BAND).astype(int)[:, None] + np.arange(-reach, reach + 1)
        chosen = sorted(list(dict.fromkeys(cells.ravel().tolist()))[: math.ceil(_CLOSE_BANDS * self.train.effort**0.5)])
        least, most = self.ratio_ranges[index]
        bands = [
            (max(least, math.exp(cell * _CLOSE_BAND)), min(most, math.exp((cell + 1) * _CLOSE_BAND))) for cell in chosen
        ]
        return [(low, high) for low, high in bands if low <= high]

    # The searches at the exact speeds

    def _perfected(self, heads: list[Head]) -> list[Head]:
        """First stages from a survey, with those added that a full search finds for each one's ratio."""
        if not self._first_was_surveyed:
            return heads
        first, cases = self._stages[0], [Case(1.0, head.ratio, head.ratio) for head in heads]
        case = np.repeat(np.arange(len(heads)), [len(head.rows) for head in heads])
        known = first.columns(self._pools[0], np.concatenate([head.rows[:, 0] for head in heads]), case)
        self._pools[0], fronts = first.pooled(cases, joined(known, first.find(cases)))
        return [Head(front[:, None], head.ratio) for head, front in zip(heads, fronts, strict=True)]

    def _searched(self, surveyed: Shortlist, best: np.ndarray) -> Iterator[Designs]:
        """The survey's best trains with their last stages at the exact speeds; then the best of those, filled in."""
        last, (heads, case) = self._stages[1], _heads_of(surveyed, best)
        cases = [self._last_case(head.ratio) for head in heads]
        starts = last.columns(surveyed.pools[1], surveyed.rows[best, 1], case)
        pool, fronts = last.pooled(cases, last.find(cases, starts, is_survey=True))
        exact = Shortlist(self.train, [surveyed.pools[0], pool], heads, fronts)
        yield from exact.unbeaten()
        if len(best := exact.likeliest(_SEARCHED.scaled(self.train.effort))):
            yield from self._filled(exact, best).unbeaten()

    def _filled(self, exact: Shortlist, best: np.ndarray) -> Shortlist:
        """The trains of these families, from a full front of each stage."""
        (heads, case), pools = _heads_of(exact, best), list(exact.pools)

        def fronts_of(index: int, cases: list[Case]) -> list[np.ndarray]:
            stage = self._stages[index]
            starts = stage.columns(pools[index], exact.rows[best, index], case)
            pools[index], fronts = stage.pooled(cases, joined(starts, stage.find(cases, starts)))
            return fronts

        if self._first_was_surveyed:
            firsts = fronts_of(0, [Case(1.0, head.ratio, head.ratio) for head in heads])
            heads = [Head(front[:, None], head.ratio) for head, front in zip(heads, firsts, strict=True)]
        tails = fronts_of(1, [self._last_case(head.ratio) for head in heads])
        return Shortlist(self.train, pools, heads, tails)


def _by_ratio(pool: Designs) -> list[Head]:
    if not pool.size:
        return []
    ratios = pool.column("actual_ratio")
    order = np.argsort(ratios.round(10), kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(ratios[order].round(10))) + 1)
    return [Head(rows[:, None], float(ratios[rows[0]])) for rows in groups]


def _heads_of(tried: Shortlist, best: np.ndarray) -> tuple[list[Head], np.ndarray]:
    """The heads that these trains begin with, and the place of each train's head among them."""
    numbers, case = np.unique(tried.head[best], return_inverse=True)
    return [tried.heads[number] for number in numbers], case
