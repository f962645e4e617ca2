"""The command `serve`."""

import socket
import sys
import threading
from typing import Annotated

from pydantic import Field

from sprocketgen.cli.parser import Options, Parser, given_fields
from sprocketgen.errors import InputError, quoted
from sprocketgen.inputs.fields import Switch, Text, Whole
from sprocketgen.inputs.model import Model


class ServeSpec(Model):
    """Server"""

    port: Annotated[int, Whole(0, 65_535)] = Field(8606, description="the port; 0 takes any free one")
    host: Annotated[str, Text(253)] = Field("127.0.0.1", description="the address to listen on")
    browser: Annotated[bool, Switch()] = Field(True, description="open the page, if this is a terminal")


def add_commands(parser: Parser) -> None:
    examples = ["serve", "serve --port 8080 --no-browser"]
    parser.add_command(
        "serve", "open the configurator in the browser", "[options]", examples, _serve
    ).add_fields(ServeSpec)


def _serve(options: Options) -> int:
    spec = ServeSpec.parse(given_fields(options, ServeSpec))
    import webbrowser

    import uvicorn

    from sprocketgen.web.guard import is_loopback
    from sprocketgen.web.server import create_app

    family = socket.AF_INET6 if ":" in spec.host else socket.AF_INET
    try:
        listener = socket.create_server((spec.host, spec.port), family=family)
    except (OSError, UnicodeError, TypeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(
            "port", f"cannot listen on {quoted(spec.host)} at {spec.port} ({cause}); try --port 0"
        ) from None
    # Without this, a kept connection waits 40 ms for each small reply.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    shown = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(
        spec.host, f"[{spec.host}]" if ":" in spec.host else spec.host
    )
    address = f"http://{shown}:{listener.getsockname()[1]}/"
    if not is_loopback(spec.host):
        print("warning: anyone who can reach this machine can use the page; it has no login", file=sys.stderr)
    print(f"{address}  (Ctrl-C stops it)", flush=True)
    if spec.browser and sys.stdout.isatty():
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    config = uvicorn.Config(
        create_app(spec.host), log_level="warning", ws="none", timeout_graceful_shutdown=2
    )
    uvicorn.Server(config).run([listener])
    return 0
