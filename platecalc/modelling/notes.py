"""The remarks that a calculation attaches to its rows."""

import numpy as np
import polars as pl

from platecalc.errors import Note, Severity
from platecalc.plates.arrays import Bools
from platecalc.rules import bare

_FEW_ROWS = 100  # up to here, a loop is quicker than finding the rows that have the same notes


class Notes:
    def __init__(self, size: int) -> None:
        self.size = size
        self.refused = np.zeros(size, dtype=bool)
        self.invalid = np.zeros(size, dtype=bool)
        self.failed_checks: set[str] = set()  # those that fail without a number, in some row
        self.open_checks: set[str] = set()  # those that were due and could not be made
        self._rows: dict[Note, Bools] = {}

    def add(self, rows: Bools | bool, text: str, severity: Severity = "warning", input: str = "") -> None:
        """Say why some outputs are null, or what the reader must know about them."""
        if np.count_nonzero(bare(rows)):
            note = Note(text, severity, input)
            self._rows[note] = self._rows.get(note, False) | (bare(rows) & ~self.refused)

    def refuse(self, rows: Bools | bool, text: str, severity: Severity = "warning", input: str = "") -> None:
        """Leave every output of these rows null. Later notes pass them by."""
        self.add(rows, text, severity, input)
        self.refused |= rows

    def impossible(self, rows: Bools | bool, text: str, input: str = "") -> None:
        """Refuse rows whose inputs contradict each other."""
        self.refuse(rows, f"Impossible geometry: {text}", "error", input)
        self.invalid |= rows

    def noted(self) -> Bools:
        return np.any([np.zeros(self.size, dtype=bool), *self._rows.values()], axis=0)

    def of_row(self, row: int) -> list[Note]:
        return [note for note, rows in self._rows.items() if rows[row]]

    def _text(self, row: int) -> str | None:
        return " ".join(note.text for note in self.of_row(row)) or None

    def column(self) -> pl.Series:
        if not self._rows:
            return pl.Series([None], dtype=pl.String).new_from_index(0, self.size)
        if self.size <= _FEW_ROWS:
            return pl.Series(list(map(self._text, range(self.size))), dtype=pl.String)
        combination = np.zeros(self.size, dtype=np.int64)
        for count, rows in enumerate(self._rows.values()):
            if count and count % 32 == 0:  # the combinations so far are renumbered, to make room for more bits
                combination = np.unique(combination, return_inverse=True)[1].astype(np.int64) << 32
            combination[rows] += 1 << count % 32
        codes = pl.Series(combination)
        sentences = {int(codes[row]): self._text(row) for row in codes.arg_unique()}
        return codes.replace_strict(sentences, return_dtype=pl.String)
