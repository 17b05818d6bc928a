#!/usr/bin/env python3
"""A complete Ponos game server, for a small game called Glider.

A glider enters a cave at any open tile of the first slice. Each turn it moves one slice on, and may
drift one tile to either side. It wins by reaching the last slice. Rock (#) and gates ([ and ]) are
solid; coins (o) only add to the reward.

To serve your own game, replace the class Glider and keep the rest.
"""

import argparse
import json
import socket
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

SOLID = "#[]"

CAVES = [
    [
        "########################################",
        "---###-----------####------o-----##-----",
        "----#-----o-------##----[]-------#---o--",
        "----------[]-------#--------------------",
        "-o-------------o-------------##---------",
        "-------##-----###-----o-----####----[]--",
        "########################################",
    ],
    [
        "########################################",
        "--####--------o---###----------####-----",
        "--####---##-------###---o-o-----##------",
        "---##----##--[]----#-------##-------o---",
        "-----o--####--------------####----------",
        "--------####----o-----[]--####---o--##--",
        "########################################",
    ],
    [
        "########################################",
        "------o-o-o-------####------#####-------",
        "--[]--------------####-------###---o-o--",
        "------------##-----##---o-----#---------",
        "-----##----####------------o-------##---",
        "----####---####--o-----###--------####--",
        "########################################",
    ],
]


class Glider:
    """The game. A slice is a column read upward, or in the vertical game a row."""

    def __init__(self, vertical: bool) -> None:
        self.vertical = vertical

    def config(self) -> dict[str, object]:
        return {
            "seed": 7,
            "levels-are-horizontal": not self.vertical,
            "n": 3,
            "n-gram-operators": True,
            "start-population-size": 200,
            "iterations": 2000,
            "elites-per-bin": 2,
            "start-strand-size": 12,
            "max-strand-size": 12,
            "mutation-rate": 0.05,
            "structure-chars": ["[", "]"],
            "structure-size": 2,
            "custom-linking-columns": [["#-----#"]],
            "allow-empty-link": True,
            "max-linker-length": 4,
            "death-reward": -2,
            "end-reward": 3,
            "computational-metrics": [
                {"name": "rock", "min": 0, "max": 1, "resolution": 30},
                {"name": "coins", "max": 24},
            ],
        }

    def levels(self) -> list[list[str]]:
        """Each level is its rows as on screen."""
        if not self.vertical:
            return CAVES
        return [["".join(column) for column in zip(*cave)][::-1] for cave in CAVES]

    def assess(self, strings: list[str]) -> dict[str, float]:
        # A vertical level comes turned: its strings are columns, read from the top.
        slices = ["".join(row) for row in zip(*strings)][::-1] if self.vertical else strings
        tiles = "".join(slices)
        return {
            "completability": self.fly(slices) / len(slices),
            "rock": sum(tile in SOLID for tile in tiles) / len(tiles),
            "coins": tiles.count("o"),
        }

    def reward(self, slices: list[str]) -> dict[str, float]:
        tiles = "".join(slices)
        return {"reward": tiles.count("#") / len(tiles) + tiles.count("o") / 10}

    @staticmethod
    def fly(slices: list[str]) -> int:
        """The number of slices that the best pilot gets into."""
        places = set(range(len(slices[0])))
        for passed, tiles in enumerate(slices):
            near = {place + drift for place in places for drift in (-1, 0, 1)}
            places = {i for i, tile in enumerate(tiles) if i in near and tile not in SOLID}
            if not places:
                return passed
        return len(slices)

    def answer(self, verb: str, slices: list[str]) -> str:
        replies: dict[str, Callable[[], object]] = {
            "config": self.config,
            "levels": self.levels,
            "assess": lambda: self.assess(slices),
            "reward": lambda: self.reward(slices),
        }
        return json.dumps(replies[verb]())


def read_request(connection: socket.socket) -> tuple[str, list[str]] | None:
    """Requests have no framing, so this reads on until one is whole. None once the client is gone."""
    data = b""
    while chunk := connection.recv(65536):
        data += chunk
        verb, rest = data[:6].decode(), data[6:]
        if verb in ("config", "levels"):
            return verb, []
        if len(verb) == 6 and verb not in ("assess", "reward"):
            return None
        try:
            return verb, json.loads(rest)
        except json.JSONDecodeError:
            continue
    return None


def serve_socket(game: Glider, host: str, port: int) -> None:
    with socket.create_server((host, port)) as listener:
        print(f"tcp://{host}:{listener.getsockname()[1]}", flush=True)
        while True:
            connection, _ = listener.accept()
            with connection:
                try:
                    while request := read_request(connection):
                        suffix = "EOF" if request[0] == "levels" else ""
                        connection.sendall((game.answer(*request) + suffix).encode())
                except (ConnectionError, UnicodeDecodeError):
                    pass  # wait for the next client


def rest_handler(game: Glider) -> type[BaseHTTPRequestHandler]:
    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"  # keeps the connection open
        disable_nagle_algorithm = True

        def do_GET(self) -> None:
            url = urlsplit(self.path)
            verb, query = url.path[1:], parse_qs(url.query)
            if verb not in (("assess", "reward") if "lvl" in query else ("config", "levels")):
                self.send_error(404)
                return
            # The array of slices is encoded as JSON twice.
            slices = json.loads(json.loads(query["lvl"][0])) if "lvl" in query else []
            body = game.answer(verb, slices).encode()
            self.send_response(200)
            self.send_header("Content-Type", "application/json")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, format: str, *args: object) -> None:
            pass

    return Handler


def serve_rest(handler: type[BaseHTTPRequestHandler], host: str, port: int) -> None:
    with HTTPServer((host, port), handler) as server:
        print(f"http://{host}:{server.server_port}", flush=True)
        server.serve_forever()


def main() -> None:
    parser = argparse.ArgumentParser(description="Serves Glider, and prints its address.")
    parser.add_argument("--host", default="127.0.0.1")
    parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")
    parser.add_argument("--rest", action="store_true", help="serve REST rather than a socket")
    parser.add_argument("--vertical", action="store_true", help="fly up rather than to the right")
    options = parser.parse_args()
    game = Glider(options.vertical)
    try:
        if options.rest:
            serve_rest(rest_handler(game), options.host, options.port)
        else:
            serve_socket(game, options.host, options.port)
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
