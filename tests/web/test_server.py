import errno
import json
import mimetypes
import signal
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
import uvicorn

from sprocketgen.cli.commands import serve
from sprocketgen.web.guard import Guard
from sprocketgen.web.server import create_app
from tests.support import ROOT, hearing_ctrl_c, serving

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("server")]
PART = "chain=08B&teeth=19"
PAIR = "chain=08B&w1.teeth=19&w2.teeth=38&w2.x=400"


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
    "route", ["part", "solid", "links", "file/dxf", "tile/keyed", "drive/sketch", "drive/whole"]
)
def test_the_page_reads_no_outline_from_the_servers_files(port, route):
    status, body = ask(port, f"/api/{route}?chain=silent-6.35&teeth=25&plate_outline=plate.dxf")
    assert (status, json.loads(body)["field"]) == (400, "plate_outline")
    assert "cannot open files" in json.loads(body)["error"]


@pytest.mark.parametrize(
    ("path", "request_", "status", "words"),
    [
        ("/", {"host": "sprockets.example"}, 400, "host name"),
        ("/", {"host": "localhost.example:80"}, 400, "host name"),
        ("/api/part?name=" + "x" * 5000, {}, 414, "limit of 4000"),
        (f"/api/part?{PART}&bore_outline=" + "1," * 2000, {}, 414, "Bore outline: "),
        ("/api/part", {"method": "POST", "body": "x" * 100}, 413, "no body"),
        (f"/api/part?{PART}", {"sec_fetch_site": "cross-site"}, 403, "Other sites"),
        (f"/api/part?{PART}&output=/tmp", {}, 400, "not a known field"),
        ("/api/part?chain=profiles/08b-19-hub.toml&teeth=19", {}, 400, "not a known chain"),
        (f"/api/part?{PART}&teeth=20", {}, 400, "Tooth count: this field is given twice"),
        (f"/api/file/exe?{PART}", {}, 400, "not a format"),
        (f"/api/file/dxf?{PART}&bore=72", {}, 409, "bore"),
        (f"/api/tile/oval?{PART}", {}, 400, "not a known tile"),
        (f"/api/drive/file/exe?{PAIR}", {}, 400, "not a format"),
        (f"/api/drive/sketch?{PAIR}&w2.Bore-Outline=shaft.dxf", {}, 400, "cannot open files"),
        (f"/api/drive/sketch?{PAIR}&wheel=x", {}, 400, "not a known field"),
        (f"/api/drive/whole?{PAIR}&fem=yes", {}, 400, "too slow"),
        (f"/api/drive/file/zip?{PAIR}&w1.bore=72", {}, 409, "bore"),
        (f"/api/part?{PART}&bore=2000in&units=in", {}, 400, "to 984.2519 in"),
        (f"/api/part?{PART}&bore=inch:2000&units=in", {}, 400, "2000 in is out of range"),
        (f"/api/solid?{PART}&bore=2000in&units=in", {}, 400, "to 984.2519 in"),
        ("/api/drives?power=0&speed=40&ratio=2", {}, 400, "Power: 0 "),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(port, path, request_, status, words):
    found, body = ask(port, path, **request_)
    assert found == status and words in json.loads(body)["error"]


@pytest.mark.parametrize("route", ["part", "solid", "file/dxf"])
def test_a_refusal_names_fields_in_words_also_from_a_worker(port, route):
    refusal = json.loads(ask(port, f"/api/{route}?{PART}&dxf_tolerance=0.1")[1])
    assert refusal["field"] == "dxf_tolerance"
    assert refusal["error"].startswith("DXF tolerance: ") and "DXF curves flattened" in refusal["error"]


@pytest.mark.parametrize("path", [f"file/dxf?{PART}&bore=72", f"drive/file/zip?{PAIR}&w1.bore=72"])
def test_a_refused_download_gives_its_fix_in_words(port, path):
    assert "bore 62 mm" in json.loads(ask(port, f"/api/{path}")[1])["error"]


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
        assert not any(future.done() for future in slow)
        assert [future.result()[0] for future in slow] == [200, 200]


@contextmanager
def in_a_thread(app):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = uvicorn.Server(uvicorn.Config(app, log_level="error", ws="none"))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield listener.getsockname()[1]
        finally:
            server.should_exit = True
            thread.join()


def test_kernel_work_has_a_time_limit():
    with in_a_thread(create_app("127.0.0.1", time_limit=0.05)) as port:
        status, body = ask(port, f"/api/solid?{PART}")
    assert (status, "0.05 s" in json.loads(body)["error"]) == (503, True)


def test_the_systems_media_types_do_not_count(monkeypatch):
    due = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
    mimetypes.init()
    for suffix in due:
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("main.js")[0] == "text/plain"
    with in_a_thread(create_app("127.0.0.1")) as port:
        for path in (ROOT / "sprocketgen/web/static").glob("[!.]*"):
            connection = HTTPConnection("127.0.0.1", port)
            connection.request("GET", f"/{path.name}")
            with connection.getresponse() as response:
                assert response.headers.get_content_type() == due[path.suffix]
                assert response.read() == path.read_bytes()


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_ends_slow_requests_and_prints_one_word():
    code = hearing_ctrl_c(
        "import functools, sys; from sprocketgen.cli import run; from sprocketgen.web import answers;"
        "answers.solid = functools.partial(exec, 'import time; time.sleep(600)'); sys.exit(run())"
    )
    command = [sys.executable, "-c", code, "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            port = urlsplit(process.stdout.readline().split()[0]).port
            slow = [HTTPConnection("127.0.0.1", port) for _ in range(3)]
            for connection in slow:
                connection.request("GET", "/api/solid")
            assert ask(port, f"/api/part?{PART}")[0] == 200
            process.send_signal(signal.SIGINT)
            assert [connection.getresponse().status for connection in slow] == [503] * 3
            assert (process.stderr.read(), process.wait()) == ("interrupted\n", 130)
        finally:
            process.kill()


@pytest.fixture
def windows_socket(monkeypatch):
    """Refuses every port but 0 with `error`. No server runs on it."""

    class Socket(socket.socket):
        error, options = 10013, set()

        def setsockopt(self, level, option, value):
            self.options.add((level, option))

        def bind(self, address):
            if address[1]:
                raise OSError(self.error, "refused")
            super().bind(address)

    monkeypatch.setattr("sprocketgen.web.server.run_server", lambda *_: None)
    windows = vars(socket) | {"socket": Socket, "SO_EXCLUSIVEADDRUSE": -5}
    monkeypatch.setattr(serve, "socket", SimpleNamespace(**windows))
    monkeypatch.setattr(serve, "sys", SimpleNamespace(platform="win32", stdout=sys.stdout, stderr=sys.stderr))
    return Socket


def test_on_windows_a_reserved_port_is_left_unless_it_was_asked_for(windows_socket, run):
    done = run("serve --no-browser")
    assert done.status == 0 and urlsplit(done.out.split()[0]).port != 8606
    assert {option for level, option in windows_socket.options if level == socket.SOL_SOCKET} == {-5}
    assert run("serve --port 8606").err.startswith("error: port: ")
    windows_socket.error = errno.EADDRINUSE
    assert run("serve").err.startswith("error: port: ")
    windows_socket.error = errno.EADDRNOTAVAIL
    assert run("serve").err.startswith("error: host: ")


def test_a_port_in_use_gets_one_line(port, run):
    done = run(f"serve --port {port}")
    assert (done.status, done.err.count("\n")) == (2, 1) and "--port 0" in done.err
