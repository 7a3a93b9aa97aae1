"""Start Streamlit on the dashboard, with the product's own settings wherever it is started from."""

import runpy
import socket
import sys
import threading
import time
import tomllib
import webbrowser
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from platecalc.bundle import bundled
from platecalc.errors import InputError

_USUAL_PORTS = range(8501, 8601)


def _flags(table: Mapping[str, Any], prefix: str = "--") -> Iterator[str]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flags(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}={str(value).lower() if isinstance(value, bool) else value}"


def _free_port(host: str, wanted: int | None) -> int:
    for port in [wanted] if wanted else _USUAL_PORTS:
        try:
            socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
        except OSError as error:
            cause = error.strerror
        else:
            return port
    raise InputError(f"Cannot listen on {host}, port {port}: {cause}.")


def _open_when_ready(host: str, port: int) -> None:
    for _ in range(150):
        with suppress(OSError), socket.create_connection((host, port), timeout=1):
            webbrowser.open(f"http://{f'[{host}]' if ':' in host else host}:{port}")
            return
        time.sleep(0.2)


def launch(host: str, port: int | None, open_browser: bool) -> None:
    port = _free_port(host, port)
    settings = tomllib.loads((bundled(".streamlit") / "config.toml").read_text(encoding="utf-8"))
    settings["server"] |= {"address": host, "port": port}
    if open_browser:
        own = "127.0.0.1" if host in ("0.0.0.0", "::") else host
        threading.Thread(target=_open_when_ready, args=(own, port), daemon=True).start()
    dashboard = bundled("dashboard")
    sys.path.insert(0, str(dashboard.parent))
    sys.argv = ["streamlit", "run", str(dashboard / "app.py"), *_flags(settings)]
    runpy.run_module("streamlit", run_name="__main__")
