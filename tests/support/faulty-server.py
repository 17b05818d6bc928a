"""The example server on a free loopback port, with a log of its requests and one chosen fault."""

import argparse
import json
import os
import socket
import sys
import time
from http.server import BaseHTTPRequestHandler
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parents[2] / "docs" / "examples" / "server"))
import glider

parser = argparse.ArgumentParser()
parser.add_argument("--log", required=True)
parser.add_argument("--rest", action="store_true")
parser.add_argument("--vertical", action="store_true")
parser.add_argument("--fault", default="")
parser.add_argument("--after", type=int, default=0, help="questions to answer before the fault")
parser.add_argument("--to", help="where --fault redirect points")
parser.add_argument("--config", help="a file to serve as the config")
options = parser.parse_args()

WRONG_REPLIES = {
    "missing": '{"completability": 1, "rock": 0.5}',
    "range": '{"completability": 1, "rock": 1.5, "coins": 0}',
    "percent": '{"completability": 100, "rock": 0.5, "coins": 0}',
    "text": '{"completability": 1, "rock": "much", "coins": 0}',
    "nan": '{"completability": NaN, "rock": 0.5, "coins": 0}',
    "prose": "Traceback \x1b[31m",
    "half": '{"completability": 1, "ro',
    "stall": '{"completability": 1, "ro',
    "tiny": '{"completability": 1e-05, "rock": 2.5e-07, "coins": 0, "note": "} \\" ]"}',
}


class Faulty(glider.Glider):
    asked = 0

    def answer(self, verb: str, slices: list[str]) -> str:
        if verb == "config" and options.config:
            return Path(options.config).read_text()
        if verb == "levels" and options.fault == "ragged":
            return '[["---\\n", "--\\n"]]'
        if verb == "levels":
            return json.dumps([[row + "\n" for row in level] for level in self.levels()])
        if verb == "config":
            return super().answer(verb, slices)
        self.asked += 1
        fault = options.fault if self.asked > options.after else ""
        if fault == "die":
            os._exit(0)
        if fault == "hang":
            time.sleep(600)
        with open(options.log, "a") as log:
            print(verb, json.dumps(slices, separators=(",", ":")), file=log)
        return WRONG_REPLIES.get(fault) or super().answer(verb, slices)


def serve_socket(game: Faulty) -> None:
    """As a stock server does, with a single read of 1,024 bytes."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        print(f"tcp://127.0.0.1:{listener.getsockname()[1]}", flush=True)
        while True:
            with listener.accept()[0] as connection:
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                while data := connection.recv(1024).decode():
                    if len(data) == 1024:
                        break
                    reply = game.answer(data[:6], json.loads(data[6:] or "[]"))
                    reply += "EOF" if data == "levels" else ""
                    for piece in reply if options.fault == "tiny" else [reply]:
                        connection.sendall(piece.encode())
                    if options.fault == "half" and game.asked > options.after:
                        break


def rest_handler(game: Faulty) -> type[BaseHTTPRequestHandler]:
    class Handler(glider.rest_handler(game)):  # type: ignore[misc]
        def do_GET(self) -> None:
            if "lvl=" not in self.path or options.fault not in ("redirect", "status", "half"):
                super().do_GET()
                return
            self.send_response({"redirect": 302, "status": 500, "half": 200}[options.fault])
            self.send_header("Location", f"{options.to}{self.path}")
            body = WRONG_REPLIES["half"] if options.fault == "half" else "oops"
            self.send_header("Content-Length", str(99 if options.fault == "half" else len(body)))
            self.end_headers()
            self.wfile.write(body.encode())
            self.close_connection = True

    return Handler


if options.rest:
    glider.serve_rest(rest_handler(Faulty(options.vertical)), "127.0.0.1", 0)
else:
    serve_socket(Faulty(options.vertical))
