import json
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
import uvicorn

from sprocketgen.web.guard import Guard
from sprocketgen.web.server import create_app
from tests.support import serving

pytestmark = pytest.mark.xdist_group("server")
PART = "chain=08B&teeth=19"


@pytest.fixture(scope="module")
def port():
    with serving() as address:
        assert urlsplit(address).hostname == "127.0.0.1"
        yield urlsplit(address).port


def ask(port, path, method="GET", body=None, **headers):
    connection = HTTPConnection("127.0.0.1", port)
    connection.request(method, path, body, {name.replace("_", "-"): value for name, value in headers.items()})
    with connection.getresponse() as response:
        return response.status, response.read()


@pytest.mark.parametrize(
    ("path", "request_", "status", "words"),
    [
        ("/", {"host": "sprockets.example"}, 400, "host name"),
        ("/", {"host": "localhost.example:80"}, 400, "host name"),
        ("/api/part?name=" + "x" * 5000, {}, 414, "limit of 4000"),
        ("/api/part", {"method": "POST", "body": "x" * 100}, 413, "no body"),
        (f"/api/part?{PART}", {"sec_fetch_site": "cross-site"}, 403, "other sites"),
        (f"/api/part?{PART}&output=/tmp", {}, 400, "not a known field"),
        ("/api/part?chain=profiles/08b-19-hub.toml&teeth=19", {}, 400, "not a known chain"),
        (f"/api/part?{PART}&teeth=20", {}, 400, "given twice"),
        (f"/api/file/exe?{PART}", {}, 400, "not a format"),
        (f"/api/file/dxf?{PART}&bore=72", {}, 409, "bore leaves a wall"),
        ("/api/drives?power=0&speed=40&ratio=2", {}, 400, "power: 0 is out of range"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(port, path, request_, status, words):
    found, body = ask(port, path, **request_)
    assert found == status and words in json.loads(body)["error"]


def test_only_the_pages_own_files_are_served(port):
    assert [
        ask(port, path, host="localhost")[0] for path in ("/main.js", "/../server.py", "/%2e%2e/server.py")
    ] == [200, 404, 404]


def test_an_open_server_answers_to_addresses_but_not_to_strange_names():
    assert [Guard(None, "0.0.0.0")._knows(host) for host in ("192.0.2.7:8606", "sprockets.example")] == [
        True,
        False,
    ]
    assert not Guard(None, "127.0.0.1")._knows("192.0.2.7")


def test_a_slow_solid_does_not_block_the_preview(port):
    with ThreadPoolExecutor(2) as threads:
        slow = [threads.submit(ask, port, "/api/solid?chain=08B-2&teeth=60") for _ in range(2)]
        assert [ask(port, f"/api/part?{PART}")[0] for _ in range(3)] == [200] * 3
        assert not any(each.done() for each in slow)
        assert [each.result()[0] for each in slow] == [200, 200]


def test_kernel_work_has_a_time_limit():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = uvicorn.Server(
            uvicorn.Config(create_app("127.0.0.1", time_limit=0.05), log_level="error", ws="none")
        )
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        status, body = ask(listener.getsockname()[1], f"/api/solid?{PART}")
        server.should_exit = True
        thread.join()
    assert (status, json.loads(body)["error"]) == (503, "its worker process took over 0.05 s and was stopped")


def test_a_port_in_use_gets_one_line(port, run):
    done = run(f"serve --port {port}")
    assert (done.status, done.err.count("\n")) == (2, 1) and "--port 0" in done.err
