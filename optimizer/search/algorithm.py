"""The search as a pymoo Algorithm."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Self

import numpy as np
from pymoo.core.algorithm import Algorithm
from pymoo.core.evaluator import Evaluator
from pymoo.core.population import Population
from pymoo.core.termination import NoTermination

from optimizer.search import fronts
from optimizer.search.exhaustive import Sieve
from optimizer.search.mixed import MixedSearch
from optimizer.search.outcome import Clock, Outcome, OutOfTime, Step
from optimizer.search.recommend import Ranking
from optimizer.study.settings import ALGORITHMS, OWN_ALGORITHM, Settings
from problems.core import Designs, InputError
from problems.core.families import Families
from problems.drive import Drive

_PART_EFFORT, _PART_DESIGNS = 0.5, 150  # for each of the searches inside a composed drive
_HURRIED = 0.05  # their effort once the search has been stopped


class FamilySearch(Algorithm):
    """Enumerates a discrete space, races and refines the families of a mixed one, and composes a drive of drives.

    `effort`, `max_designs` and `algorithm` are those of a study's [search] section; other arguments are pymoo's. A
    generation is one batch of candidates. With no termination the search ends when its plan is done. With one, a mixed
    space is refined until that is met.

    The candidates stay in arrays. `opt` and `pop`, which both hold the front so far, are built when they are read.
    """

    problem: Drive
    output: Any
    is_initialized: bool

    def __init__(
        self,
        effort: float = Settings.effort,
        max_designs: int = Settings.max_designs,
        algorithm: str = Settings.algorithm,
        **kwargs: Any,
    ) -> None:
        if not 0 < effort < np.inf or max_designs < 10:
            raise InputError("effort must be above 0, and max_designs at least 10.")
        if algorithm not in ALGORITHMS:
            raise InputError(f"algorithm must be one of {', '.join(ALGORITHMS)}.", "algorithm")
        super().__init__(**kwargs)
        self.effort, self.max_designs, self.algorithm = effort, max_designs, algorithm
        self.stage = ""  # the name of the step that ran last
        self.clock = Clock(None)
        self._steps: Iterator[tuple[str, float]] = iter(())
        self._history: list[Step] = []
        self._worker: MixedSearch | Sieve | None = None
        self._parts: list[tuple[bool, int]] = []  # of each search of a part: whether it is exact, and its evaluations
        self._is_done = False
        self._stopped: BaseException | None = None  # what ended the search of a part early

    def setup(self, problem: Drive, verbose: bool = False, progress: bool = False, **kwargs: Any) -> Self:
        if not isinstance(problem, Drive):
            raise InputError(f"FamilySearch searches drives, and {type(problem).__name__} is not one.")
        if not problem.objectives:
            raise InputError(
                f"{problem.key} has no default objective here. Name one to minimize or maximize.", "minimize"
            )
        termination = kwargs.pop("termination", None) or self.termination
        if verbose and self.output is None:
            from pymoo.util.display.multi import MultiObjectiveOutput
            from pymoo.util.display.single import SingleObjectiveOutput

            self.output = MultiObjectiveOutput() if problem.n_obj > 1 else SingleObjectiveOutput()
        super().setup(problem, verbose, progress, termination=termination or NoTermination(), **kwargs)
        self._steps = self._plan(endless=termination is not None)
        return self

    def _plan(self, endless: bool) -> Iterator[tuple[str, float]]:
        problem = self.problem
        if problem.composed or not problem.space.continuous:
            self._worker, problem.effort = Sieve(problem), self.effort
            yield from self._worker.steps(problem.compose(self._solve) if problem.composed else problem.space.blocks())
            if self._stopped:
                raise self._stopped
            return
        families = Families(problem.space, screened=True)
        mixed = self._worker = MixedSearch(families, self.effort, self.algorithm, self.random_state)
        for stage, done in mixed.steps(endless):
            self._history.append(Step(stage, mixed.evaluated, self.clock.seconds, mixed.archive.scores_so_far()))
            yield stage, done

    def _solve(self, part: Drive) -> Designs:
        """The front of a part of a composed drive.

        There is no whole design before every part has been searched. So after Ctrl-C or the time limit, a mixed part
        gives its front so far, and those that remain get a moment each.
        """
        is_mixed = not part.composed and bool(part.space.continuous)
        if self._stopped and not is_mixed:
            raise self._stopped
        effort = _HURRIED if self._stopped else self.effort * (_PART_EFFORT if is_mixed else 1)
        inner = FamilySearch(effort, _PART_DESIGNS, OWN_ALGORITHM if self._stopped else self.algorithm)
        inner.clock = (
            Clock(None, can_stop=False) if self._stopped else self.clock.within(f"part {len(self._parts) + 1}")
        )
        try:
            outcome = inner.setup(part, seed=self.seed).complete()
        except (KeyboardInterrupt, OutOfTime) as stop:
            if self._stopped or not is_mixed:
                raise
            self._stopped, outcome = stop, inner.outcome()
        self._parts.append((outcome.exact, outcome.evaluated))
        if outcome.designs.size or self._stopped or not (freer := part.without_sizing()):
            return outcome.designs
        freer.space.cases = part.space.cases
        return self._solve(freer)

    def complete(self) -> Outcome:
        """Run to the end, and give the front as designs."""
        while self.has_next():
            self.next()
        return self.outcome()

    def next(self) -> None:
        """One generation. Unlike pymoo's own, it reads `opt` only if the termination, display or callback does."""
        if not self.is_initialized:
            self._initialize()
            self.is_initialized = True
        if self._advance():
            self._post_advance()
        if self.termination.has_terminated():
            self.finalize()

    def _initialize_advance(self, infills: None = None, **kwargs: Any) -> None:
        self._advance()

    def _advance(self, infills: None = None, **kwargs: Any) -> bool:
        self._set_optimum()
        try:
            self.stage, done = next(self._steps)
        except StopIteration:
            self._is_done = True
            self.termination.terminate()
            self.termination.update(self)
            return False
        self.evaluator.n_eval = self.evaluated
        self.clock.tick(self.stage, done)
        return True

    @property
    def evaluated(self) -> int:
        return (self._worker.evaluated if self._worker else 0) + sum(count for _, count in self._parts)

    def outcome(self, incomplete: str = "") -> Outcome:
        """The front so far, in order of the objectives."""
        problem, worker = self.problem, self._worker
        front, exact = Designs(problem, 0), False
        if isinstance(worker, MixedSearch):
            front = worker.fronts(self.max_designs) if problem.space.cases else self._thinned(*worker.front())
        elif worker:
            front = worker.front()
            is_whole = self._is_done and not worker.overflowed and problem.exhaustive
            exact = is_whole and all(whole for whole, _ in self._parts)
            if front.size and not (exact or problem.ranks or problem.space.cases):
                front = self._thinned(front, problem.scores(front))
        if front.size:
            rows = np.lexsort(problem.scores(front).T[::-1])
            front = Designs(problem, front.size, front.take(rows).chosen())
        return Outcome(problem, front, exact, self.evaluated, incomplete, self._history)

    def _thinned(self, front: Designs, scores: np.ndarray) -> Designs:
        """With its ends, and with the smallest sound design, which a warning may keep from being one of them."""
        seeks_size = front.size > self.max_designs and Ranking.seeks_size([self.problem])
        return front.take(fronts.thinned(scores, self.max_designs, [Ranking.of([front]).best] if seeks_size else []))

    def _set_optimum(self) -> None:
        for stale in ("opt", "pop"):
            self.__dict__.pop(stale, None)

    @cached_property
    def opt(self) -> Population:
        """The front so far; while there is none, the nearest miss."""
        designs = self.outcome().designs
        if not designs.size and isinstance(self._worker, MixedSearch):
            designs = self._worker.nearest_miss()
        x = self.problem.encode(designs) if designs.size else fronts.spread(256, self.problem.n_var)
        found = Evaluator().eval(self.problem, Population.new(X=x))
        violation = found.get("CV")[:, 0]
        if (violation > 0).all():
            return found[[violation.argmin()]]
        found = found[violation == 0]
        if not self.problem.composed:
            return found
        # A train's variables cover each stage at one nominal speed, so a design that they lack became another.
        return found[fronts.undominated(fronts.tidy(found.get("F")), ties=True)]

    @cached_property
    def pop(self) -> Population:
        return self.opt

    def __getstate__(self) -> dict[str, Any]:
        """A copy of a running search, as `save_history` makes, keeps the front so far but cannot go on."""
        if not self.is_initialized:
            return vars(self) | {"_steps": iter(())}
        return vars(self) | {"opt": self.opt, "pop": self.opt, "_steps": iter(()), "_worker": None}
