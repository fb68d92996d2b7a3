"""One belt through the stages: layout, limits, its vendor's procedure at each width, and set-up."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...catalog.lookup.widths import same_width
from ...schema.records.forms import UNCONFIRMED
from ..checks.limits import check_limits
from ..checks.motor import check_motor_pulley
from ..checks.profiles import check_profiles
from ..checks.stock import StockPulleys, listed_lengths, listed_pulleys, pulley_record, stock_loop, stock_note
from ..checks.surroundings import check_surroundings
from ..machine.friction import check_bed
from ..machine.job import Aim, Job, givens, is_flat, job_for, mm
from ..machine.layout import Layout, Loop, lay_out
from ..machine.pulleys import (
    USUAL_TEETH,
    Counts,
    Pulleys,
    are_given,
    chosen_pulleys,
    flat_pulleys,
    stock_pair,
    wished_pulleys,
)
from ..machine.tables import tables_of
from ..procedures.registry import procedures_for
from ..working.steps import Unfit, Unrated, Working
from .widths import Fit, allowed_widths, narrowest

if TYPE_CHECKING:
    from ...catalog.store import Catalog
    from ...schema.records.belts import Belt
    from ..duties.parsing import Duty
    from ..machine.job import Width
    from ..procedures.base import Procedure


class Superseded(Unfit):
    """A later edition forbids what this one may allow."""

    cause = "ruled out by a later edition"


class Sizer:
    """Sizes belts for one duty. Belts of one pitch share their layout."""

    def __init__(self, catalog: Catalog, duty: Duty) -> None:
        """Refuses a bed or a backing that no source lists."""
        if "slider_bed" in duty:
            check_bed(catalog, duty["slider_bed"])
        if "backing" in duty:
            from ..checks.backings import backings_named

            backings_named(catalog, duty["backing"])
        self.catalog = catalog
        self.duty = duty
        self._procedures = procedures_for(duty["kind"])
        self._givens = givens(duty)
        # A width, or the reason for none. The error itself would keep all its frames alive, in a cycle.
        self._outcomes: dict[tuple[str, Aim], float | str] = {}
        self._layouts: dict[Any, tuple[Layout, Working]] = {}

    def job(self, belt: Belt) -> Job:
        """A belt with the duty and its source's tables."""
        return job_for(self.catalog, self.duty, tables_of(self.catalog, belt["source"]), belt)

    def procedure(self, job: Job) -> type[Procedure]:
        """The procedure of a job's source."""
        return self._procedures[job.tables.source.get("procedure", "")]

    def fit(self, job: Job, aim: Aim) -> Fit:
        """The belt at its narrowest adequate width; raises `Unfit` with the reason if it has none."""
        least = 0.0 if aim.width else self._successor_needs(job, aim)
        try:
            fit = self._fit(job, aim._replace(least_width=max(aim.least_width, least)) if least else aim)
        except ArithmeticError:
            raise Unrated("a figure of the source is zero or out of all proportion") from None
        except Unfit as error:
            self._outcomes[job.belt["id"], aim] = _outcome(error)
            raise
        if fit.width.size < least and not same_width(fit.width.size, least):
            raise Superseded(f"its successor needs a width of {mm(least)}")
        self._outcomes[job.belt["id"], aim] = fit.width.size
        return fit

    def successor(self, job: Job) -> Belt | None:
        """The same belt in the edition that supersedes its own, if that can be sized."""
        later, belt = job.tables.source.get("superseded_by"), job.belt
        if later not in self.catalog.sources or self.catalog.source(later).get("procedure") not in self._procedures:
            return None
        same = [
            other
            for other in self.catalog.records("belts", belt["tooth_form"], later)
            if other["section"] == belt["section"] and other["construction"] == belt["construction"]
        ]
        return next((other for other in same if other["cord"] == belt["cord"]), same[0] if same else None)

    def _successor_needs(self, job: Job, aim: Aim) -> float:
        """An earlier edition never passes what its successor forbids. Gives the width that the successor needs."""
        if "superseded_by" not in job.tables.source or not (later := self.successor(job)):
            return 0.0
        if (later["id"], aim) not in self._outcomes:
            try:
                self.fit(self.job(later), aim)
            except Unfit as error:
                self._outcomes[later["id"], aim] = _outcome(error)
        outcome = self._outcomes[later["id"], aim]
        if isinstance(outcome, str):
            raise Superseded(f"by its successor, {later['source']}, {outcome}")
        return outcome

    def _fit(self, job: Job, aim: Aim) -> Fit:
        procedure, work = self.procedure(job), Working(job.belt["source"], self._givens, aim.width is not None)
        procedure.admit(job, work)
        for doubt in self.duty.doubts:
            work.warn("assumed", doubt)
        _warn_of_source(job, work)
        work.stage = "Pulleys and length"
        pitch = 0.0 if is_flat(job.belt) else work.read("Pitch", "p = table", job.belt.get("pitch_mm"), "mm")
        if are_given(self.duty) or not pitch:
            layout = self._wished_layout(job, work, pitch, aim)
            _need_rating(job, layout)
            return self._on(layout, job, work, aim, None)
        _need_rating(job, None)
        # Only a drive comes here, so other duties start without this module.
        from .drive_search import WHY, likeliest, search

        widths, listed = allowed_widths(job, work, aim), _pulleys_of(job)

        def fit_on(pair: tuple[int, int]) -> Fit:
            trial = work.fork()
            layout = self._layout(job, trial, pitch, chosen_pulleys(trial, pitch, pair, WHY), aim)
            stocked = [teeth for teeth in pair if teeth in listed.records]
            made = [width for width in widths if all(pulley_record(listed, teeth, width.size) for teeth in stocked)]
            return self._on(layout, job, trial, aim, made or widths)

        return (likeliest if aim.width else search)(job, pitch, fit_on)

    def _on(self, layout: Layout, job: Job, work: Working, aim: Aim, widths: list[Width] | None) -> Fit:
        check_limits(job, layout, work)
        if job.kind == "drive":
            check_motor_pulley(job, layout, work)
        check_surroundings(job, layout, work)
        check_profiles(job, layout, work)
        procedure = self.procedure(job)(job, layout, work)
        return narrowest(procedure, work, widths or allowed_widths(job, work, aim), aim)

    def _wished_layout(self, job: Job, work: Working, pitch: float, aim: Aim) -> Layout:
        procedure, counts = self.procedure(job), _pulleys_of(job).counts
        own = job.belt["id"] if procedure.takes_stock_lengths else ""
        key = (str(pitch), procedure.rounds_length_down, counts, aim.stock_pulleys, aim.belt_teeth, own)
        if key not in self._layouts:
            shared = Working("", self._givens, work.lenient)
            shared.stage = work.stage
            pulleys = self._pulleys(shared, pitch, counts, aim)
            self._layouts[key] = self._layout(job, shared, pitch, pulleys, aim), shared
        layout, shared = self._layouts[key]
        work.include(shared)
        return layout

    def _pulleys(self, work: Working, pitch: float, listed: Counts, aim: Aim) -> Pulleys:
        if not pitch:
            return flat_pulleys(self.duty, work)
        may_move = aim.stock_pulleys and "pulley_diameter_mm" in self.duty
        if may_move and (pair := stock_pair(self.duty, pitch, listed or USUAL_TEETH)):
            return chosen_pulleys(work, pitch, pair, "the stock pulley nearest to the wished diameter")
        return wished_pulleys(self.duty, work, pitch, listed)

    def _layout(self, job: Job, work: Working, pitch: float, pulleys: Pulleys, aim: Aim) -> Layout:
        procedure, loop = self.procedure(job), None
        if aim.belt_teeth:
            loop = Loop(aim.belt_teeth, "as the belt is marked")
        elif procedure.takes_stock_lengths:
            loop = stock_loop(job, pitch, pulleys.diameter, pulleys.driven_diameter)
        return lay_out(self.duty, work, pitch, pulleys, procedure.rounds_length_down, loop)


def _outcome(error: Unfit) -> float | str:
    """A belt that is not rated rules out no width."""
    return 0.0 if isinstance(error, Unrated) else str(error)


def _pulleys_of(job: Job) -> StockPulleys:
    return listed_pulleys(job.catalog, job.belt["source"], job.belt["tooth_form"])


def _need_rating(job: Job, layout: Layout | None) -> None:
    """Reject a moulded belt that its source only lists, and say whether its length is made."""
    belt = job.belt
    if belt["series"] != "S" or "allowable_tension_n_per_mm" in belt:
        return
    if not any("allowable_tension_n" in width for width in belt["widths"]):
        note = stock_note(job.catalog, belt["tooth_form"], layout.belt_teeth if layout else 0, belt["source"])
        raise Unrated("the source gives no ratings for its moulded belts" + (f"; {note}" if note else ""))


def _warn_of_source(job: Job, work: Working) -> None:
    source, belt = job.tables.source, job.belt
    if "superseded_by" in source:
        work.warn("superseded", f"{source['name']} is an earlier edition than {source['superseded_by']}.")
    if source["authority"] != "vendor":
        work.warn("second-hand", f"the figures of {source['name']} are not from the vendor's own document.")
    if belt["section"] in UNCONFIRMED:
        work.warn("note", UNCONFIRMED[belt["section"]])
    if job.tables.lender:
        work.warn("note", f"the procedure and its factors are those of {job.tables.lender['name']}.")
    has_range = "min_length_mm" in belt and "max_length_mm" in belt
    if belt["construction"] == "endless" and not has_range and not listed_lengths(job):
        work.warn("unchecked", "the source does not say which endless lengths are made.")
