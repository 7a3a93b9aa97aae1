import io
import re

import pypdf


def factors(visit):
    return next(each.value for each in visit.app.main.get("html") if each.value.startswith('<div class="lines">'))


def test_a_curve_is_proposed_fitted_and_handed_over(visit):
    visit.open("calibrate").choose("Built-in or saved tests", "328").shows("Dai-Nhan Le")
    assert visit.download("Report").startswith(b"%PDF")  # the page began with other columns
    visit.press("Propose a curve").choose("Parameters", "Fit to a factor")
    assert re.search(r"Proposal f.*>1\.100 \(", before := factors(visit))
    visit.choose("View", "Reliability").press("Figure").choose("Size", "One column")
    assert b'width="90mm"' in visit.download("SVG")
    address = visit.url
    visit.follow("Open in Reliability").shows("Reliability by Proposal")
    assert factors(visit.back_to(address).shows("Fitted value")) == before
    visit.units("US").choose("View", "Subsets").choose("Subsets by", "Web depth").shows("Edges of the bands [in]")


def test_calibrating_an_upload(visit, tmp_path):
    """Stocky plates have ρ = 1, so the ratios have the coefficient of variation 0.1/1.2."""
    (tmp_path / "tests.csv").write_text("b/t,tested\n10,1.1\n12,1.2\n14,1.3\n")
    visit.open("calibrate").choose("Model", "Effective width").upload(tmp_path / "tests.csv").shows("8.33 %")


def test_tests_are_mapped_before_they_calibrate(visit, tmp_path):
    """The same plates."""
    (tmp_path / "tests.csv").write_text("smukłość,psi,tested\n10,1,1.1\n12,1,1.2\n14,1,1.3\n", "utf-8")
    visit.open("calibrate").choose("Model", "Effective width").upload(tmp_path / "tests.csv")
    visit.shows("the statistics may be wrong")
    visit.choose("Meaning of smukłość", "Width-to-thickness ratio").shows("8.33 %")
    assert "may be wrong" not in visit.text()


def test_a_table_without_a_model_reaches_a_report_and_a_colleague(visit, colleague, tmp_path):
    """The four ratios that count have the mean 1.15."""
    rows = "".join(f"{name},100,{load},,\n" for name, load in zip("ABCDEF", (200, 220, 240, 260, 0, 9), strict=True))
    (tmp_path / "tests.csv").write_text(f"Name,![P](x) λ,Pt,,\n{rows},,,,\n", "utf-8-sig")
    visit.open("calibrate").upload(tmp_path / "tests.csv").press("Use no model").shows("6 tests were read")
    visit.type("Your proposal", "r = 2 * p_x_lambda").shows("row 6. The measured value is zero")
    visit.choose("View", "Tests").choose("Exclude tests", "Row 7")
    visit.type("Why row 7 is excluded", "The *gauge* slipped").shows("1.150")
    before = factors(visit)
    report = " ".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(visit.download("Report"))).pages)
    assert "The *gauge* slipped" in report

    (tmp_path / "own.toml").write_bytes(visit.download("Calibration file"))
    visit.field("Name").set_value("Series 2")
    visit.press("Save").open("calibrate").choose("Built-in or saved tests", "Saved: Series 2")
    assert factors(visit) == before
    assert factors(colleague("").upload(tmp_path / "own.toml").shows("Excluded by the user: row 7")) == before
