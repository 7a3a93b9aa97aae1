import pypdf

from platecalc.calibration.file import read_calibration


def view(tab, name):
    tab.page.get_by_test_id("stMain").get_by_text(name, exact=True).last.click()
    return tab.settle()


def test_a_proposal_is_typed_and_the_scatter_is_edited_in_its_grid(tab, tmp_path):
    (tmp_path / "tests.csv").write_text("Name,![P](x) λ,Pt\nA,100,200\nB,100,220\nC,100,240\nD,100,260\n", "utf-8")
    tab.open("calibrate?model=none").upload(tmp_path / "tests.csv").field("Your proposal").fill("r = 2 * p_x_lambda")
    tab.page.keyboard.press("Control+Enter")
    tab.shows("1.150")
    view(tab, "Scatter").page.locator("[data-testid=stDataFrame] .dvn-scroller").dblclick(position={"x": 900, "y": 48})
    tab.page.locator(".gdg-input").fill("8")
    tab.page.keyboard.press("Enter")
    tab.shows("8\u00a0%")
    report = pypdf.PdfReader(tab.settle().download("Report", tmp_path))
    assert any("![P](x) λ" in page.extract_text() for page in report.pages)
    kept = read_calibration(tab.press("Save").download("Calibration file", tmp_path).read_bytes())
    assert [each.cov for each in kept.scatter.values()] == [0.08]
