"""Tells what a column heading, a key or a sheet's name means."""

import re
import unicodedata
from collections.abc import Iterable
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from jsgui.formats import numbers


class Role(StrEnum):
    JOB = "job"
    STEP = "step"
    MACHINE = "machine"
    DURATION = "duration"
    START = "start"
    END = "end"
    INSTANCE = "instance"


class Heading(NamedTuple):
    """A heading names a role, if it is known. Of two for one role, the lower `rank` wins."""

    role: Role | None = None
    rank: int = 0
    is_name: bool = False
    ordinal: int | None = None


_UNIT = "ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?|units?"
_SUFFIX = (
    "(s|es|n)?(id|no|nr|num|number|nummer|index|idx|code|required|needed"
    f"|(?P<name>names?|label)|(in)?({_UNIT}))?"
)
_OPERATION = (
    "operation|op|oper|task|activity|process|vorgang|arbeitsgang|operacion|operacao|операция|工序"
)
# For each role, likelier words first.
_WORDS = {
    Role.JOB: (
        "job|auftrag|auftrags|trabajo|travail|lavoro|commessa|zlecenie|opdracht|работа|工件|作业"
        "|trabalho|pekerjaan|zakazka|작업|ジョブ|仕事",
        "(work|production|shop)order|routing|wo|pedido|commande|заказ|j",
        "product|part|item|lot|batch|workpiece|project|produkt|producto|produit|piece|деталь",
    ),
    Role.STEP: (
        f"({_OPERATION}|job)?(step|sequence|seq|position|pos)(injob)?|({_OPERATION})order|orderinjob"
        "|schritt|reihenfolge|paso|etape|secuencia|stage|rank|sequencia|sequenza|volgorde"
        "|sira|urutan|kolejnosc|poradi|шаг|顺序|順序|순서",
        "order",
        "operation|op|oper|vorgang|arbeitsgang|operacion|operacao|operazione|операция|工序|o"
        "|fase|bewerking|operacja|operasyon|工程|operace|operasi|공정",
        "task|activity|process|tarea|tache|tarefa",
    ),
    Role.MACHINE: (
        f"({_OPERATION}|required|assigned)?(machine|mach|mch|mc)|maschine|maquina|macchina|станок|машина|机器|设备"
        "|maszyna|makine|maskin|機械|mesin|stroj|makina|tezgah|оборудование|机床|機器|設備|기계|설비",
        "resource|ressource|recurso|work(center|centre|station)|station|equipment|arbeitsplatz|wc|m",
        "subdivision|department|processor|poste|device|tool",
    ),
    Role.DURATION: (
        f"({_OPERATION}|processing)?(duration|dur)|({_OPERATION}|processing|proc|run|cycle|work|machining|machine)time"
        "|dauer|bearbeitungs(zeit|dauer)|duracion|duree|durata|duracao|длительность|加工时间"
        "|duur|処理時間|加工時間"
        "|(tiempo|temps|tempo)(de|di)[a-z]+",
        "time|pt|ptime|processing|zeit|tiempo|temps|tempo|время|时间|工时|tijd|czas|sure|時間"
        "|waktu|durasi|doba|tid|시간",
        f"p|pij|d|t|length|(?=...)({_UNIT})(?<!unit)(?<!units)",
    ),
    Role.START: (
        "(start|starting|begin)(time|at)?|startzeit|beginn|inicio|debut|开始时间",
        "st|s|from",
    ),
    Role.END: (
        "(end|ending|finish|completion|stop)(time|at)?|ende|endzeit|fin|结束时间",
        "c|to",
    ),
    Role.INSTANCE: ("instance",),
}
PRODUCT_RANK = 2
_BEFORE = (
    "predecessor|preceden|preceding|dependson|dependenc|prerequisite|vorganger|predecesor"
    "|predecesseur|^(precs?|preds?|after|follows|prev(ious)?)(op|operation|task|step)?(id)?$|紧前"
)
_AFTER = "successor|nachfolger|sucesor|successeur|^(succs?|next(op|operation|task|step))(id)?$|紧后"
_CONSTRAINTS = {
    "release dates": "release|arrival|readytime|earlieststart|freigabe",
    "due dates": "^due|due(date|time)|deadline|latest(end|finish)|liefertermin",
    "set-up times": "setup|changeover|rustzeit",
    "transport times": "transport|travel|transfertime",
    "time lags": "timelag|^lags?$|nowait",
    "weights": "^(job)?weights?$|priorit",
    "quantities": "quantit|^qty|(lot|batch)size",
    "precedences between jobs": f"{_BEFORE}|{_AFTER}",
    "machine capacities": "capacit",
    "machine calendars": "calendar|downtime|maintenance|availab|breakdown",
}
_CONSTRAINT_PATTERNS = {name: re.compile(words) for name, words in _CONSTRAINTS.items()}
_TIMES = re.compile("time|dur(ation|ee|acion|$)|dauer|zeit|tiempo|temps|tempo|^(p|d|t|pt)$|时间")
_MACHINES = re.compile("mach|masch|maquina|rout(e|ing)|sequence|resource|^(mc|ms|m|order)$|机器")
_TOTAL = re.compile("(grand|sub)?totals?|sum|summe|gesamt|итого|合计")
_COUNT = re.compile(
    "(no|nr)?(machines|maschinen|maquinas|resources|.*stations|workcent(er|re)s)(required|needed)?"
)
_TIME_UNITS = {
    "milliseconds": "ms|milliseconds?",
    "seconds": "secs?|seconds?|sekunden|secondes|segundos",
    "minutes": "mins?|minutes?|minuten|minutos|minuti|分钟",
    "hours": "h|hrs?|hours?|std|stunden|heures|horas|小时",
    "days": "days?|tage|jours|d[ií]as",
}
_LONGEST = 80


@lru_cache(maxsize=1024)
def heading(text: str) -> Heading:
    letters = squeezed(text)
    if not letters or constraint(text):
        return Heading()
    digits = re.search(r"\d{1,6}", _without_units(text[:_LONGEST]))
    for role, rank, pattern in _patterns():
        if match := pattern.fullmatch(letters):
            return Heading(role, rank, bool(match["name"]), int(digits[0]) if digits else None)
    return Heading()


def role_of(text: str) -> Role | None:
    return heading(text).role


def roles_in(texts: Iterable[str]) -> set[Role | None]:
    return set(map(role_of, texts))


def member_role(text: str) -> Role | None:
    """Returns the role of a numbered heading, such as "M2" or "Job 3", and None for others."""
    return None if heading(text).ordinal is None else role_of(text)


def plain_role(text: str) -> Role | None:
    """Returns the role of a heading without a number, such as "Machine", and None for others."""
    return role_of(text) if heading(text).ordinal is None else None


@lru_cache(maxsize=1024)
def constraint(text: str) -> str | None:
    """Returns the kind of constraint that a heading stands for, if jsgui ignores that kind."""
    letters = squeezed(text)
    return next((name for name, each in _CONSTRAINT_PATTERNS.items() if each.search(letters)), None)


def constrains(kind: str, values: Iterable[str]) -> bool:
    """Tells whether the values constrain anything. Blanks, zeros and equal weights do not."""
    given = {numbers.number(v) if numbers.is_number(v) else v.casefold() for v in set(values)}
    given -= {"", "-", "null", "none", "nan", "n/a", "false", "no"}
    if kind == "weights":
        return len(given) > 1
    if kind in ("quantities", "machine capacities"):
        return bool(given - {0, 1})
    never = {"inf", "infinity"} if kind == "due dates" else set()
    return bool(given - {0, -1} - never)  # Programs write -1 for none.


def may_count_machines(text: str) -> bool:
    """Tells whether numbers under this heading may say how many machines, and not which."""
    return bool(_COUNT.fullmatch(squeezed(text)))


@lru_cache(maxsize=1024)
def time_unit(text: str) -> str | None:
    """Returns the unit that a heading such as "Hours" or "Time (min)" names."""
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", text[:_LONGEST]).casefold()
    words = re.findall(r"[^\W\d_]+", re.sub(r"[(\[]s[)\]]|_s$", " sec", spaced))
    # "Min time" is a least time, and "Std time" a standard one.
    last = words[-1] if words else ""
    return next((unit for unit, each in _TIME_UNITS.items() if re.fullmatch(each, last)), None)


def link_role(text: str) -> str | None:
    """Tells whether the values under this heading name the operation before, or the one after."""
    letters = squeezed(text)
    if re.search(_BEFORE, letters):
        return "predecessor"
    return "successor" if re.search(_AFTER, letters) else None


def matrix_role(text: str) -> Role | None:
    """Tells whether a matrix under this title holds times or machines."""
    letters = squeezed(text)
    if constraint(text) or role_of(text) in (Role.START, Role.END):
        return None
    if _TIMES.search(letters):
        return Role.DURATION
    return Role.MACHINE if _MACHINES.search(letters) else None


def is_order(text: str) -> bool:
    """Tells whether a heading says "order", which may mean a job or a step's place."""
    return squeezed(text).startswith("order")


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(squeezed(text))) and not any(map(str.isdigit, text))


def is_unit(text: str) -> bool:
    return text.startswith(("(", "[")) or bool(re.fullmatch(f"(in)?({_UNIT})", squeezed(text)))


def squeezed(text: str) -> str:
    """Keeps only the letters, plain and small: 'Durée (min)' becomes 'duree'."""
    if len(text) > _LONGEST:
        return ""
    letters = unicodedata.normalize("NFKD", _without_units(text)).casefold()
    return "".join(filter(str.isalpha, letters))


def _without_units(text: str) -> str:
    return re.sub(r"\(.*\)|\[.*\]", "", text)


def _unaccented(words: str) -> str:
    """Drops the accents from a pattern, as `squeezed` does from a heading."""
    return "".join(
        each for each in unicodedata.normalize("NFKD", words) if each.isascii() or each.isalpha()
    )


@cache
def _patterns() -> list[tuple[Role, int, re.Pattern[str]]]:
    """Compiles the patterns on first use, since most starts of jsgui read no heading."""
    return [
        (role, rank, re.compile(f"(id|no|nr)?(?:{_unaccented(words)}){_SUFFIX}"))
        for role, ranked in _WORDS.items()
        for rank, words in enumerate(ranked)
    ]
