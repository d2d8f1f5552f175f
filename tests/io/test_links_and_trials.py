"""Tables of links, and records of trials."""

import datetime

import pytest

from relib import System, io
from tests.oracle import BRIDGE


@pytest.mark.parametrize(
    "header", ["link;from;to", "Name; Source; Target", "edge;node_1;node_2", "id;u;v", "یال;از;به"]
)
def test_links_give_the_small_bridge(saved, header):
    rows = [f"{name};{a};{b}" for name, (a, b) in BRIDGE.items()]
    links = io.read_links(saved("\n".join(["The small bridge", header, *rows])))
    assert links == BRIDGE
    assert System.from_network(links, "s", "t").reliability(0.9) == pytest.approx(0.97848)


def test_junctions_are_the_same_as_numbers_and_as_text(workbook):
    rows = [["link", "from", "to"], ["a", 1, "2"], ["b", 2.0, "۳"], ["c", 1, 2]]
    assert io.read_links(workbook(Links=rows)) == {"a": (1, 2), "b": (2, 3), "c": (1, 2)}


@pytest.mark.parametrize(
    "rows, message",
    [
        ("1,s,a\n1,a,t", "row 3.*twice"),
        ("1,s,", "row 2.*'to' is empty"),
        ("1,s,s", "row 2.*to itself"),
        ("1,s,a\n2,A,t", "row 3.*'A' looks like 'a' in row 2"),
        ("1,s,north\n2,north.,t", "looks like"),
        ("1,s,7\n2,07,t", "looks like"),
        ("1,s,node 1\n2,node1,t", "looks like"),
        ("1,s,شیر\n2,شير,t", "looks like"),
        ("1,s,\x1b[32ma", "control character"),
    ],
)
def test_bad_links(saved, rows, message):
    with pytest.raises(ValueError, match=message):
        io.read_links(saved("link,from,to\n" + rows))


@pytest.mark.parametrize(
    "text",
    [
        "outcome\nfailure\nsuccess\nSuccess.",
        "Results\n\ntrial,result\n1,FAIL\n2,pass\n3,pass",
        "outcome\nF\nS\nS",
        "```\ntrial,outcome\n-,\n1,F\n2,S\n3,S\n```",
        "success\n0\n1.0\n1",
        "Success?\nF\nT\nT",
        "failed\n1\n0\n0",
        "failure\nyes\nno\nno",
        "failed\nT\nF\nF",
        "trial,failed\n1,F\n2,S\n3,S",
        "success,failed\n0,TRUE\n1,FALSE\n1,FALSE",
        "status,outcome\ndone,0\ndone,1\ndone,1",
        "trial,success\n10,1\n9,1\n2,0",
        "flight,outcome\nF10,S\nF2,F\nF9,S",
        "Test No.,outcome\n3,S\n1,F\n2,S",
        "flight,outcome\nDemo,F\nCargo 2,S\nAlpha,S",
        "date,outcome\n30/01/2024,F\n02/02/2024,S\n01/03/2024,S",
        "آزمون;نتیجه\n۲;موفق\n۱;ناموفق\n۳;موفق",
    ],
)
def test_ways_to_write_a_failure_and_two_successes(saved, text):
    trials = io.read_trials(saved(text))
    assert trials.dtype == bool
    assert trials.tolist() == [False, True, True]


def test_trials_keep_their_numbers(workbook):
    rows = [["trial", "failed"], [5, False], [2, True]]
    assert list(io.read_trials(workbook(Log=rows)).items()) == [(2, False), (5, True)]


def test_a_log_with_the_newest_first_is_refused(workbook):
    rows = [["date", "outcome"], [datetime.date(2024, 2, 1), "S"], [datetime.date(2024, 1, 2), "F"]]
    with pytest.raises(ValueError, match="row 3.*before the row above"):
        io.read_trials(workbook(Log=rows))


@pytest.mark.parametrize(
    "text, message",
    [
        ("success\nfailure\nsuccess", "header or the first trial"),
        ("1,failure\n2,success", "header or the first trial"),
        ("1\n0\n1", "no row is a header"),
        ("status\n0\n1", "row 2.*could mean either"),
        ("failed\nF\nF", "could mean either"),
        ("outcome\npass\npartial failure", "row 3.*partial failure"),
        ("failed\n0\n2", "row 3"),
        ("outcome\n-\nS", "row 2"),
        ("trial,outcome\n1,S\n2,", "row 3"),
        ("trial,outcome\n1,S\n01,F", "row 3.*twice.*row 2"),
        ("trial,outcome\n1,S\n2.5,F", "row 3.*whole number"),
        ("trial,outcome\n1,S\n,F", "row 3.*whole number"),
        ("success,failed\n1,0\n1,1", "row 3.*disagree"),
    ],
)
def test_bad_trials(saved, text, message):
    with pytest.raises(ValueError, match=message):
        io.read_trials(saved(text))
