import math

import pytest

from relib import papers
from relib.papers.reports import CHAPTERS, verdict

# What an independent recomputation found: reproduced, differs, not computable.
FOUND = {
    "importance": (6, 0, 0),
    "correlation": (37, 12, 0),
    "equivalence": (112, 0, 0),
    "growth": (5, 1, 0),
    "allocation": (11, 28, 4),
}


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_verdicts_and_their_notes(chapter):
    rows = papers.ledger(chapter)
    explained, agrees = rows["note"] != "", rows["verdict"] == "reproduced"
    assert list(rows["id"][~agrees & ~explained]) == [], "a difference needs a note"
    assert list(rows["id"][agrees & explained]) == [], "the difference behind this note has gone"
    verdicts = list(rows["verdict"])
    assert tuple(map(verdicts.count, ["reproduced", "differs", "not computable"])) == FOUND[chapter]


@pytest.mark.parametrize(
    ("printed", "computed", "expected"),
    [
        ("0.846", 0.847, "reproduced"),
        ("0.846", 0.84701, "differs"),
        ("0.0269999", 0.027, "reproduced"),
        ("0.810", 0.815, "differs"),
        ("30", 29, "differs"),
        ("30", 30.0, "reproduced"),
        ("none", math.nan, "reproduced"),
        ("none", 0.2, "differs"),
        ("0.2", math.nan, "differs"),
        ("6.7", None, "not computable"),
    ],
)
def test_the_rule(printed, computed, expected):
    assert verdict(printed, computed) == expected


def test_an_unknown_chapter_is_named():
    with pytest.raises(ValueError, match="'bridge'.*correlation"):
        papers.ledger("bridge")
