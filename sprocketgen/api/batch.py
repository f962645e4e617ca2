"""The function `batch`, which makes a table of parts, and its result for each part."""

import os
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sprocketgen.batches.manifest import Manifest
from sprocketgen.batches.reading.grid_rows import TableRow
from sprocketgen.batches.reading.rows import table_rows
from sprocketgen.batches.reading.table import BatchSpec, Table, read_table, report_unused_reading
from sprocketgen.batches.run import Item, Run
from sprocketgen.batches.workers import WorkerPool, core_count
from sprocketgen.core import InputError
from sprocketgen.core.inputs.model import normalised
from sprocketgen.export.formats.registry import DEFAULT_FORMATS, parse_formats
from sprocketgen.export.store.folder import prepare_folder
from sprocketgen.export.store.locks import locked


@dataclass(frozen=True)
class BatchPart:
    """The outcome for one part of a batch.

    Attributes:
        row: The number of the table's row that the part comes from. A row with a range gives several parts.
        name: The name of the part.
        status: "made", "current" (its files were up to date), "valid" (in a dry run) or "failed".
        field: The input at fault, if the part failed because of bad input.
        problem: Why the part failed, or an empty string.
        files: The path of each file, by format. It is empty for a failed part and in a dry run.
        verdict: The overall status of its checks: "pass", "warn", "incomplete" or "fail".
        remarks: The checks that warn or were not made, and how the chain's name was read.
    """

    row: int
    name: str
    status: str
    field: str | None
    problem: str
    files: Mapping[str, Path]
    verdict: str = "fail"
    remarks: str = ""


def batch(
    table: str | os.PathLike[str] | Iterable[Mapping[str, Any]],
    folder: str | os.PathLike[str] = "output",
    formats: str | Iterable[str] | None = None,
    *,
    defaults: Mapping[str, Any] | None = None,
    executor: Executor | None = None,
    progress: Callable[[str, int, int], None] | None = None,
    **fields: Any,
) -> list[BatchPart]:
    """Make every part of a table, and a catalogue of them.

    Args:
        table: The path of a CSV, XLSX or TOML file, or a list of mappings with the fields of `make`.
        folder: The folder to write to. Parts whose files there are up to date are not made again.
        formats: The names of the formats, as a list or as text such as "dxf,step", or "all". The default is
            a TOML table's own `formats`, or else that of `Sprocket.write`.
        defaults: Fields of `make` that fill what the rows leave empty.
        executor: An executor to use instead of the library's worker processes. It then has to deal with
            crashes and time limits itself.
        progress: A function that is called with the stage's name, the parts done and the total.
        **fields: The options of the batch: `title`, `pattern`, `jobs`, `time_limit` (seconds for one part),
            `dry_run`, `overwrite`, `sheet` (the worksheet of an XLSX file) and `encoding`.

    Returns:
        The outcome for each part. A bad row fails alone, and raises nothing.

    Raises:
        InputError: The table cannot be read, an option is bad, or the folder cannot be used.
    """
    spec, folder = BatchSpec.parse(fields), Path(folder)
    if isinstance(table, str | os.PathLike):
        source = read_table(Path(table), spec)
    else:
        report_unused_reading(spec)
        given = list(table)
        if not all(isinstance(row, Mapping) for row in given):
            raise InputError(
                "table",
                "the table must be a path or a list of mappings, such as [{'chain': '08B', 'teeth': 19}]",
            )
        source = Table([TableRow(number, normalised(row)) for number, row in enumerate(given, 1)])
    own_formats = source.settings.pop("formats", DEFAULT_FORMATS)
    spec = BatchSpec.parse({"jobs": core_count()} | source.settings | spec.given())
    names = parse_formats(own_formats if formats is None else formats)
    rows = table_rows(source, defaults or {}, spec.pattern)
    with ExitStack() as stack:
        if not spec.dry_run:
            prepare_folder(folder)
            stack.enter_context(locked(folder))
        if executor is None:
            executor = WorkerPool(spec.jobs or 1, spec.time_limit)
            stack.callback(executor.shutdown, cancel_futures=True)
        run = Run(rows, names, spec, Manifest(folder), executor, progress or (lambda *_: None))
        if spec.dry_run:
            run.check()
        else:
            run.write({row.number: row.carried for row in source.rows})
    return [_outcome(item, folder, spec.dry_run) for item in run.items]


def _outcome(item: Item, folder: Path, is_dry_run: bool) -> BatchPart:
    if item.error:
        field = item.error.field if isinstance(item.error, InputError) else None
        return BatchPart(item.row.number, item.row.name, "failed", field, item.problem, {})
    files = {kind: folder / name for kind, name in item.files.items() if kind != "thumbnail"}
    status = "made" if item.is_made else "current"
    if is_dry_run:
        status, files = "valid", {}
    assert item.summary
    verdict, remarks = item.summary["status"], item.summary["remarks"]
    return BatchPart(item.row.number, item.row.name, status, None, "", files, verdict, remarks)
