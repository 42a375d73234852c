"""A study's report, as Markdown that also reads well in a terminal."""

from collections.abc import Sequence

from scipy.stats import rankdata, wilcoxon

from jsgui.formats.errors import counted
from jsgui.study.folder import Study
from jsgui.study.summary import TIE_SECONDS, TIE_SHARE, Contest, contests, family_lines

LEVEL = 0.05
FEWEST = 6  # With fewer differences, even a clean sweep has a two-sided p above LEVEL.

_FAMILY_KEY = """\
Gap: the mean of how far the makespan is above the known best, or above this study's best for an
instance outside the catalogue. Open gap: the same, above the run's own lower bound. Seconds and
expanded nodes: geometric means over the instances that all algorithms proved."""
_CONTEST_KEY = f"""\
Where both prove an instance, seconds and expanded nodes are compared, as ratios; elsewhere, the
makespans at the limit, as gaps. Times within {TIE_SHARE:.0%} or {TIE_SECONDS * 1000:g} ms tie. \
p is from Wilcoxon's two-sided
signed-rank test, without the ties, and is not corrected for the number of tests. A verdict needs
p < {LEVEL}, which takes at least {FEWEST} instances that do not tie."""


def report_text(study: Study) -> str:
    sections = [*_families(study), *_contests(study), *_failures(study)]
    return "\n\n".join(filter(None, ["# Study", _settings(study), study.warning, *sections])) + "\n"


def significance(contest: Contest) -> tuple[float | None, str]:
    """Returns the p-value, which is None if every instance ties, and the verdict."""
    differences = [each for each in contest.differences if each]
    if not differences:
        return None, "all ties"
    p = float(wilcoxon(differences).pvalue)
    if len(differences) < FEWEST:
        return p, "too few to tell"
    if p >= LEVEL:
        return p, "no clear difference"
    ranks = rankdata([abs(each) for each in differences])
    lead = sum(rank if each < 0 else -rank for rank, each in zip(ranks, differences, strict=True))
    return p, f"{contest.algorithm if lead > 0 else contest.rival} is better"


def _settings(study: Study) -> str:
    plan = study.plan
    limits = [f"{plan.time_limit:g} s"] if plan.time_limit is not None else []
    limits += [counted(plan.node_limit, "expanded node")] if plan.node_limit is not None else []
    limit = f"at most {' and '.join(limits)} a run" if limits else "every run to proof"
    threads = f"; {plan.threads} threads for hybrid" if plan.threads > 1 else ""
    return (
        f"{counted(len(study.members), 'instance')}; {', '.join(plan.algorithms)}; "
        f"inference {plan.inference}; seed {plan.seed}{threads}; {limit}."
    )


def _families(study: Study) -> list[str]:
    rows = [
        [
            line.family or "(all)",
            line.algorithm,
            f"{line.proved} of {line.instances}",
            f"{line.gap:.2f}%",
            f"{line.open_gap:.2f}%",
            str(line.proved_by_all),
            "-" if line.seconds is None else f"{line.seconds:.3f}",
            "-" if line.expanded is None else f"{line.expanded:,.0f}",
        ]
        for line in family_lines(study)
    ]
    head = ["family", "algorithm", "proved", "gap", "open gap", "all proved", "seconds", "expanded"]
    parts = ["## By family", table(head, rows, "llrrrrrr"), _FAMILY_KEY] if rows else []
    if missing := len(study.members) - len(study.complete_members):
        parts.append(
            f"Left out of means and plots for lack of a result: {counted(missing, 'instance')}."
        )
    return parts


def _contests(study: Study) -> list[str]:
    rows = []
    for contest in contests(study):
        p, verdict = significance(contest)
        counts = map(str, (contest.wins, contest.ties, contest.losses))
        p_text = "-" if p is None else f"{p:.3g}"
        rows.append([contest.algorithm, contest.rival, contest.measure, *counts, p_text, verdict])
    head = ["algorithm", "against", "compared on", "wins", "ties", "losses", "p", "verdict"]
    parts = ["## Wins, ties and losses", table(head, rows, "lllrrrrl"), _CONTEST_KEY]
    return parts if rows else []


def _failures(study: Study) -> list[str]:
    # Indented, so that Markdown leaves the user's names alone.
    lines = [
        f"    {row.algorithm} on {row.instance}: {row.error}" for row in study.rows if row.failed
    ]
    parts = ["## Failed runs", "\n".join(lines), "The same command tries them again."]
    return parts if lines else []


def table(head: Sequence[str], rows: Sequence[Sequence[str]], sides: str) -> str:
    """`sides` has an l or an r for each column."""
    widths = [max(3, *map(len, column)) for column in zip(head, *rows, strict=True)]
    columns = list(zip(widths, sides, strict=True))
    rule = ["-" * (width - 1) + (":" if side == "r" else "-") for width, side in columns]
    padded = (
        [
            cell.rjust(width) if side == "r" else cell.ljust(width)
            for cell, (width, side) in zip(row, columns, strict=True)
        ]
        for row in (head, rule, *rows)
    )
    return "\n".join(f"| {' | '.join(cells)} |" for cells in padded)
