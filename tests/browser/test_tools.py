import polars as pl
import pytest

from tests.helpers import cli


def test_a_comparison(tab, tmp_path):
    tab.open("compare").choose("Show", "Class 3 limit").choose("Compare as", "B over A")
    tab.page.get_by_text("The chart's values").click()
    values = pl.read_csv(tab.settle().download("CSV", tmp_path))
    assert values.filter(psi=1)["limit_3"].unique().to_list() == pytest.approx([38 / 42])


def test_a_solution_and_its_absence(tab):
    """In bending, ρ = 0.9 at λ̄ = 0.9873, where b/t = 28.42·λ̄·√23.9 in S235."""
    tab.open("solve").type("Target", "0.9").type("At ψ", "-1").choose("At steel grade", "S235")
    tab.shows("The largest width-to-thickness ratio b/t is 137.2")
    tab.type("Target", "1.5").shows("No solution")


def test_brushing_picks_out_lines(tab):
    before = tab.open("explorer").picture()
    box = tab.figure.locator("svg.marks").bounding_box()
    tab.page.mouse.move(box["x"] + box["width"] * 0.8, box["y"] + box["height"] * 0.6)
    tab.page.mouse.down()
    tab.page.mouse.move(box["x"] + box["width"] * 0.99, box["y"] + box["height"] * 0.9, steps=4)
    tab.page.mouse.up()
    tab.page.wait_for_url("**brush.utilisation=**")
    assert tab.picture()[1:] != before[1:]


def test_a_downloaded_figure_is_the_command_lines(tab, tmp_path):
    tab.open("effective-width").choose("Steel grade", "S460").press("Download")
    assert cli("chart", tab.page.url, "--out", tmp_path / "same.svg").returncode == 0
    assert tab.download("SVG", tmp_path).read_bytes() == (tmp_path / "same.svg").read_bytes()
    assert tab.download("PDF", tmp_path).read_bytes().startswith(b"%PDF")
