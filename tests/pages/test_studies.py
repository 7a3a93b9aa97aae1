"""Study files, the store and large runs."""

from dataclasses import replace

from platecalc.study.document import new_study
from platecalc.study.link import write_link
from platecalc.study.study_file import study_text
from tests.helpers import sweep


def test_a_study_file_opens_and_a_bad_one_says_why(visit, tmp_path):
    file = tmp_path / "study.toml"
    file.write_text('format = 1\nmodel = "class_limit"')
    visit.open("studies").upload(file).shows("Did you mean 'class_limits'?")
    file = tmp_path / "mended.toml"
    file.write_text(study_text(replace(new_study("class_limits", psi=sweep(-1, 1, 9)), title="Köllő")), "utf-16")
    assert visit.upload(file).picture().startswith('<div class="pc-title">Köllő')


def test_damaged_and_foreign_files_break_nothing(visit, store):
    picture = visit.open("class-limits").picture()
    (stored,) = store.home.glob("results/*.parquet")
    stored.write_bytes(stored.read_bytes()[:-50])
    (stored.parent / "notes.parquet").write_text("not Parquet")
    assert visit.open("studies").text().count("Damaged:") == 2
    assert visit.open("class-limits").picture() == picture is not None


def test_a_link_that_would_tie_up_the_server_is_refused(visit):
    study = new_study("plate_buckling", tau=1, aspect=sweep(1, 3, 100_000), psi=sweep(0, 1, 30))
    assert not visit.open(write_link(study)).shows("The limit here is 30 min").all("Run", "button")
