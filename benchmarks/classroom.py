"""Thirty clients of one server on 127.0.0.1: their wait, and the server's memory.

`python -m benchmarks.classroom [PAGE ...]`, on Linux. The clients speak Streamlit's protocol as a
browser does, but draw nothing, so that the server has the machine to itself.
"""

import asyncio
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import numpy as np
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

from benchmarks.measure import at_most
from benchmarks.pages import APP, BARE
from corewise.carbonation.model import exposure_class
from corewise.ui.navigation import TITLES

CLIENTS, ROUNDS, RATIO, MEGABYTES = 30, 3, 2.5, 800
# Without an example in the link, the Data page would only ask for cores.
LINK = "example=slabs"


class Client:
    """One tab. It keeps its last page's widget ids by label, kinds of element, and text."""

    def __init__(self, link: ClientConnection, query: str) -> None:
        self._link = link
        self._query = query
        self.widgets: dict[str, str] = {}
        self.kinds: set[str] = set()
        self.html = ""

    async def ask(self, page: str = "", entries: dict[str, dict[str, Any]] | None = None) -> float:
        """Ask for a page, and return the seconds until it is complete.

        `entries` maps the start of a widget's label to the state that is entered there.
        """
        request = BackMsg()
        request.rerun_script.page_name = page
        request.rerun_script.query_string = self._query
        for start, value in (entries or {}).items():
            known = next(key for label, key in self.widgets.items() if label.startswith(start))
            request.rerun_script.widget_states.widgets.add(id=known, **value)
        self.widgets, self.kinds, self.html = {}, set(), ""
        began = time.perf_counter()
        await self._link.send(request.SerializeToString())
        while True:
            answer = ForwardMsg.FromString(await self._link.recv(decode=False))
            if kind := answer.delta.new_element.WhichOneof("type"):
                self._note(page, kind, getattr(answer.delta.new_element, kind))
            if answer.HasField("script_finished") and not answer.script_finished:
                return time.perf_counter() - began

    def _note(self, page: str, kind: str, element: Any) -> None:
        if kind == "exception":
            raise RuntimeError(f"{page}: {element.message}")
        self.kinds.add(kind)
        if kind == "html":
            self.html += element.body
        if hasattr(element, "label") and hasattr(element, "id"):
            self.widgets[element.label] = element.id


@asynccontextmanager
async def classroom(script: Path, query: str = "") -> AsyncIterator[tuple[list[Client], int]]:
    """Start a server, and yield its clients, each after its first page, and its process id."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    flags = ["--server.port", str(port), "--server.headless", "true"]
    # From the app's folder, so that the bare page has the same configuration.
    command = [sys.executable, "-m", "streamlit", "run", str(script), *flags]
    server = subprocess.Popen(command, cwd=APP.parent, stdout=subprocess.DEVNULL)
    clients: list[Client] = []
    try:
        while len(clients) < CLIENTS:
            try:
                link = await connect(
                    f"ws://127.0.0.1:{port}/_stcore/stream",
                    subprotocols=[Subprotocol("streamlit")],
                    proxy=None,
                    max_size=None,
                    ping_interval=None,
                )
            except OSError:
                if server.poll() is not None:
                    raise
                await asyncio.sleep(0.2)
                continue
            clients.append(Client(link, query))
            await clients[-1].ask()
        yield clients, server.pid
    finally:
        server.terminate()
        server.wait()


async def mean_wait(clients: list[Client], page: str = "") -> float:
    """Let all clients ask for a page at once, and return their mean wait in seconds."""
    return statistics.mean(await asyncio.gather(*(client.ask(page) for client in clients)))


async def waits(pages: list[str]) -> bool:
    """Time the class on each page, and return whether the target is met.

    The lecturer shows the page first. The app and the bare page take turns.
    """
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "bare.py")
        script.write_text(BARE)
        async with classroom(script) as (idle, _), classroom(APP, LINK) as (clients, _):
            for page in pages:
                await clients[0].ask(page)
                turns = [
                    (await mean_wait(idle), await mean_wait(clients, page)) for _ in range(ROUNDS)
                ]
                bare, wait = map(statistics.median, zip(*turns, strict=True))
                print(f"{TITLES[page]}: {wait:.2f} s over {bare:.2f} s: {wait / bare:.2f}")
                ratios.append(wait / bare)
    return at_most("Wait over the bare page's, mean of the pages", statistics.mean(ratios), RATIO)


async def own_work(client: Client, seed: int) -> None:
    """Paste cores, enter an inspection, and look at every page."""
    random = np.random.default_rng(seed)

    def typed(median: float, count: int) -> dict[str, Any]:
        values = random.lognormal(np.log(median), 0.15, count)
        return {"string_value": "\n".join(f"{value:.1f}" for value in values)}

    await client.ask("data")
    rows = "".join(f"\n{x},cylinder" for x in typed(35, 5 + seed)["string_value"].split())
    pasted = {"Paste": {"string_value": f"Strength,Basis{rows}"}}
    await client.ask("data", pasted | {"Calculate": {"trigger_value": True}})
    await client.ask("carbonation")
    inspection: dict[str, dict[str, Any]] = {
        "Age": {"double_value": 25.0 + seed},
        "Exposure class": {"string_value": f"XC3, {exposure_class('XC3').description}"},
        "Carbonation depths": typed(12, 6),
        "Measured covers": typed(30, 8),
    }
    await client.ask("carbonation", inspection)
    if "vega_lite_chart" not in client.kinds or "Example" in client.html:
        raise RuntimeError("The client's own cores and inspection did not arrive.")
    for page in TITLES:
        await client.ask(page)


async def memory() -> bool:
    """Let each client do its own work, and return whether the server's memory keeps its limit."""
    async with classroom(APP) as (clients, process):
        await asyncio.gather(*(own_work(client, seed) for seed, client in enumerate(clients)))
        status = Path(f"/proc/{process}/status").read_text()
    peak = int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return at_most(f"Peak memory with {CLIENTS} projects, MB", peak, MEGABYTES)


if __name__ == "__main__":
    met = [asyncio.run(waits(sys.argv[1:] or list(TITLES))), asyncio.run(memory())]
    sys.exit(0 if all(met) else 1)
