"""The routes. They serve the page alone, and are no public interface."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import quote

from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles

from sprocketgen.errors import CheckError, InputError, SprocketError, quoted
from sprocketgen.web import answers
from sprocketgen.web.form import form_description
from sprocketgen.web.guard import Guard
from sprocketgen.workers import WorkerError, WorkerPool

TIME_LIMIT = 60.0
_WORKERS, _MOST_WAITING = 2, 64

Result = TypeVar("Result")


def _fields(request: Request) -> answers.Fields:
    names = [name for name, _ in request.query_params.multi_items()]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(quoted(twice)[1:-1], "is given twice; keep one")
    return dict(request.query_params)


def _refusal(_: Request, error: Exception) -> Response:
    status = 503 if isinstance(error, WorkerError) else 409 if isinstance(error, CheckError) else 400
    return JSONResponse({"error": str(error), "field": getattr(error, "field", None)}, status)


class _SlowWork:
    """Runs in worker processes, so that it never holds up a preview."""

    def __init__(self, time_limit: float) -> None:
        self.pool, self._waiting = WorkerPool(_WORKERS, time_limit), 0

    async def __call__(self, request: Request, job: Callable[..., Result], *arguments: Any) -> Result:
        if self._waiting >= _MOST_WAITING:
            raise WorkerError("the server is busy; try again in a moment")
        future = asyncio.wrap_future(self.pool.submit(job, _fields(request), *arguments))
        self._waiting += 1
        try:
            while not (await asyncio.wait([future], timeout=0.1))[0]:
                # The page drops a request when the design changes; its job then need not start.
                if await request.is_disconnected():
                    raise WorkerError("the request was dropped")
            return future.result()
        finally:
            self._waiting -= 1
            future.cancel()


def create_app(host: str, time_limit: float = TIME_LIMIT) -> FastAPI:
    slowly = _SlowWork(time_limit)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        # The first use builds the validators, which must not happen in two threads at once.
        answers.preview({"chain": "08B", "teeth": "19"})
        answers.drives({"power": "1", "speed": "100", "ratio": "2", "series": "narrow"})
        yield
        slowly.pool.shutdown(cancel_futures=True)

    app = FastAPI(lifespan=lifespan, openapi_url=None)
    app.add_middleware(Guard, host=host)
    app.add_exception_handler(SprocketError, _refusal)

    @app.get("/api/form")
    def form() -> Response:
        return JSONResponse(form_description())

    @app.get("/api/part")
    def part(request: Request) -> Response:
        return JSONResponse(answers.preview(_fields(request)))

    @app.get("/api/drives")
    def drives(request: Request) -> Response:
        return JSONResponse(answers.drives(_fields(request)))

    @app.get("/api/solid")
    async def solid(request: Request) -> Response:
        return Response(await slowly(request, answers.solid), media_type="model/stl")

    @app.get("/api/drawing")
    async def drawing(request: Request) -> Response:
        return Response(await slowly(request, answers.drawing), media_type="image/svg+xml")

    @app.get("/api/diagram/{rank}")
    async def diagram(request: Request, rank: int) -> Response:
        return Response(await slowly(request, answers.diagram, rank), media_type="image/svg+xml")

    @app.get("/api/file/{kind}")
    async def file(request: Request, kind: str) -> Response:
        if kind not in answers.DOWNLOADS:
            raise InputError(
                "format", f"{quoted(kind)} is not a format; choose from {', '.join(answers.DOWNLOADS)}"
            )
        name, data = await slowly(request, answers.download, kind)
        headers = {"content-disposition": f"attachment; filename*=UTF-8''{quote(name)}"}
        return Response(data, media_type="application/octet-stream", headers=headers)

    app.mount("/", StaticFiles(directory=Path(__file__).with_name("static"), html=True))
    return app
