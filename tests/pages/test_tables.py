import polars as pl
import pytest


def test_a_template_can_be_uploaded_as_it_is(visit, tmp_path):
    visit.open("tables").choose("Model", "Section class and resistance")
    (tmp_path / "template.xlsx").write_bytes(visit.download("XLSX"))
    visit.upload(tmp_path / "template.xlsx").shows("were computed")


def test_a_file_that_is_no_table(visit, tmp_path):
    (tmp_path / "photo.csv").write_bytes(b"\x89PNG\r\n\x1a\n" + bytes(range(256)))
    visit.open("tables").upload(tmp_path / "photo.csv").shows("The file is not text")


def test_an_upload_of_names(visit, tmp_path):
    (file := tmp_path / "beams.csv").write_text("Section,My\nIPE300,100\nW21X68,100\n", encoding="utf-8")
    visit.open("tables").choose("Model", "Section class and resistance").upload(file)
    visit.shows("gives the shape and the sizes of IPE 300")


def test_one_unit_for_a_list_in_inches(visit, tmp_path):
    (tmp_path / "shapes.csv").write_text("Label,d,bf,tw,tf\nW14X22,13.7,5,0.23,0.335\n")
    visit.open("tables").upload(tmp_path / "shapes.csv").shows("suggest inches")
    visit.choose("Unit of section sizes that state none", "in").shows("All 1 rows were computed")
    assert pl.read_csv(visit.download("CSV"))["h [mm]"].to_list() == pytest.approx([13.7 * 25.4])
