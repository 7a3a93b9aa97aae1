"""A Dask cluster as joblib's back end."""

import logging
import multiprocessing
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager

import joblib

from platecalc.errors import InputError, RunError, quoted
from platecalc.study.fingerprint import fingerprint

CONNECT_SECONDS = 5
OTHER_CODE = "A worker has other calculating code than this installation. Install the same platecalc on every worker."
_RESUME = "Run again to go on from the finished batches."


@contextmanager
def on_cluster(address: str) -> Iterator[None]:
    """Check the scheduler and its workers, then send joblib's work there."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError(
            "A scheduler needs the optional 'cluster' extra: pip install '.[cluster]' in a clone."
        ) from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # its failures reach the user as the errors below
    try:
        with warnings.catch_warnings(action="ignore"):
            client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError):
        raise RunError(f"No Dask scheduler answers at {quoted(address)}. Check the address and that it runs.") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            raise RunError(f"The scheduler at {quoted(address)} has no workers.") from None
        try:
            codes = client.run(fingerprint, on_error="return")
        except Exception as error:  # whatever keeps the cluster from loading platecalc
            raise RunError(f"{OTHER_CODE} ({error})") from None
        if others := [worker for worker, code in codes.items() if code != fingerprint()]:
            raise RunError(f"{OTHER_CODE} It differs at {', '.join(others)}.")
        try:
            with joblib.parallel_config("dask", client=client):
                yield
        except ImportError:
            raise RunError(OTHER_CODE) from None
        except (OSError, CancelledError, KilledWorker, multiprocessing.TimeoutError):
            raise RunError(f"The cluster at {quoted(address)} stopped answering. {_RESUME}") from None
