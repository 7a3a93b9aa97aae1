"""Study files in TOML, the ready-made ones among them."""

import re
import tomllib
from functools import cache

import tomli_w

from platecalc.bundle import bundled
from platecalc.errors import InputError
from platecalc.study.spec import Study, document, from_document
from platecalc.study.text import decode

MAX_STUDY_BYTES = 1_000_000


def read_study(data: bytes) -> Study:
    if len(data) > MAX_STUDY_BYTES:
        raise InputError(f"The study file is larger than the limit of {MAX_STUDY_BYTES // 10**6} MB.")
    text = re.sub(r"−(?=\d)(?=[^\"'\n]*$)", "-", decode(data), flags=re.MULTILINE)  # a typographic minus outside text
    try:
        return from_document(tomllib.loads(text))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"The study file is not valid TOML: {error}.") from None


def study_text(study: Study) -> str:
    return tomli_w.dumps(document(study))


@cache
def ready_made() -> dict[str, Study]:
    """The ready-made studies by name, in the gallery's order. A file's leading number is not part of its name."""
    files = sorted(bundled("studies").glob("*.toml"))
    return {file.stem.partition("-")[2]: read_study(file.read_bytes()) for file in files}
