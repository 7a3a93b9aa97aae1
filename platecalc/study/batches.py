"""Compute batches of a study with joblib: in threads, in processes or on a cluster."""

import io
from collections.abc import Generator, Sequence
from contextlib import AbstractContextManager, ExitStack
from typing import Any

import joblib
import polars as pl
from joblib.externals.loky.process_executor import TerminatedWorkerError
from threadpoolctl import ThreadpoolController

from platecalc.errors import RunError
from platecalc.models.evaluation import evaluate_encoded
from platecalc.study.cluster import OTHER_CODE, on_cluster
from platecalc.study.fingerprint import fingerprint
from platecalc.study.grid import Grid
from platecalc.study.result import ROW_GROUP
from platecalc.study.spec import document, from_document

_WORTH_PROCESSES = 4.0  # seconds of work; processes take about one to start
_CLUSTER_SILENCE = 600.0
_THREAD_POOLS = ThreadpoolController()


def single_threaded() -> AbstractContextManager[Any]:
    """The matrices are small, so BLAS threads would only fight the workers for the cores."""
    return _THREAD_POOLS.limit(limits=1)


def batch_table(grid: Grid, batch: range) -> pl.DataFrame:
    return evaluate_encoded(grid.study.model, grid.encoded(batch), len(batch)).table


def compute_batch(study: dict[str, Any], batch: range, code: str) -> tuple[range, bytes]:
    """A batch as Parquet. Plain data goes in and out, so a worker needs no shared disk."""
    if code != fingerprint():
        raise RunError(OTHER_CODE)
    buffer = io.BytesIO()
    table = batch_table(Grid.of(from_document(study)), batch)
    table.write_parquet(buffer, compression="lz4", statistics=False, row_group_size=ROW_GROUP)
    return batch, buffer.getvalue()


def compute_batches(
    grid: Grid, batches: Sequence[range], jobs: int | None, scheduler: str = ""
) -> Generator[tuple[range, bytes]]:
    """The batches in the order they finish."""
    workers = min(jobs or joblib.cpu_count(), max(len(batches), 1))
    with ExitStack() as stack:
        stack.enter_context(single_threaded())
        if scheduler:
            stack.enter_context(on_cluster(scheduler))
            options: dict[str, Any] = {"n_jobs": -1, "timeout": _CLUSTER_SILENCE}
        elif grid.holds_interpreter and grid.seconds > _WORTH_PROCESSES:
            stack.enter_context(joblib.parallel_config("loky", inner_max_num_threads=1, idle_worker_timeout=10))
            options = {"n_jobs": workers}
        else:
            options = {"n_jobs": workers, "backend": "threading"}
        study, code = document(grid.study), fingerprint()
        run = joblib.Parallel(return_as="generator_unordered", batch_size=1, **options)
        try:
            yield from run(joblib.delayed(compute_batch)(study, batch, code) for batch in batches)
        except TerminatedWorkerError:
            raise RunError("A worker process was killed. Run again to go on from the finished batches.") from None
