"""Comparing, solving and optimising."""

import re

import polars as pl
import pytest

from platecalc import Range, Study, evaluate

FIXED = {"length_ltb": 5000, "f_ed": 400}
RANGES = {"h_w": Range(1200, 2600), "t_w": Range(8, 18), "b_f": Range(400, 900), "t_f": Range(20, 60)}


def test_a_comparison(visit):
    visit.open("compare").choose("Show", "Class 3 limit").choose("Compare as", "B over A")
    values = pl.read_csv(visit.press("The chart's values").download("CSV"))
    assert values.filter(psi=1)["limit_3"].unique().to_list() == pytest.approx([38 / 42])


def test_a_solution_and_its_absence(visit):
    """In bending, ρ = 0.9 at λ̄ = 0.9873, where b/t = 28.42·λ̄·√23.9 in S235."""
    visit.open("solve").type("Target", "0.9").type("At ψ", "-1").choose("At steel grade", "S235")
    visit.shows("The largest width-to-thickness ratio b/t is 137.2")
    visit.type("Target", "1.5").shows("No solution")


def test_from_a_tied_sample_to_its_front_its_optimum_and_a_link(visit, colleague):
    visit.open(Study("plate_girder", **FIXED, **RANGES).link()).press("Sample the ranges instead")
    visit.type("Stiffener spacing", "= 1.5 * h_w").shows("Tied: a = 1.5 · h_w")
    visit.press("Axes").choose("Across", "Web depth").choose("Up", "Steel mass")
    visit.shows("for the least web depth and the least steel mass")
    answer = visit.task("Optimise").shows("Binding: ").text("optimum")
    assert visit.results()["Passes"] == "yes"

    link = visit.copy_link()
    least = float(re.search(r"is ([\d.]+)\skg/m", answer)[1])
    assert 0.9 < least / Study.open(link).run().filter("passes")["mass"].min() < 1
    other = colleague(link)
    assert (other.picture(), other.text("optimum")) == (visit.picture(), answer)

    taken = Study.open(visit.press("Take it as the inputs").copy_link()).run().row(0, named=True)
    again = evaluate("plate_girder", **FIXED, **{name: taken[name] for name in RANGES}, a=1.5 * taken["h_w"])
    assert again["passes"][0] and again["mass"][0] == pytest.approx(least, abs=0.05)
