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


def test_a_foreign_table_is_mapped_by_hand(visit, tmp_path):
    """A stocky I of 2·200·20 + 300·20 = 14,000 mm² under 4,000 kN, in S235."""
    (tmp_path / "słupy.csv").write_text("Słup;Wysokość;Półka;Blacha;Siła;Cena\nA1;30;200;20;-4000;900\n", "utf-8")
    visit.open("tables").choose("Model", "Section class and resistance").upload(tmp_path / "słupy.csv")
    visit.shows("No column is known as an input")
    visit.choose("Meaning of Wysokość", "Depth h").choose("Unit of Wysokość", "cm")
    visit.shows("Column 'Siła' was not read").shows("1 of 1 rows are in doubt")
    assert pl.read_csv(visit.download("CSV"))["passes"].to_list() == [None]
    visit.choose("Meaning of Półka", "Flange width b").choose("Meaning of Blacha", "Thickness of all walls")
    visit.choose("Meaning of Siła", "Axial force NEd, sign reversed").choose("Meaning of Cena", "Pass through")
    visit.choose("Steel grade for all rows", "S235").choose("One value for all rows", "Shape")
    visit.choose("Shape", "I-section").shows("All 1 rows were computed")
    row = pl.read_csv(visit.download("CSV")).row(0, named=True)
    assert (row["Słup"], row["Cena"], row["n_ed [kN]"], row["passes"]) == ("A1", 900, 4000, False)
    assert row["utilisation"] == pytest.approx(4e6 / 14_000 / 235)
