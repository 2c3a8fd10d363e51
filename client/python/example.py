"""A Gesso client on the standard library alone. Start the daemon first: gesso start"""

import json
import os
import shutil
import socket
import sys
import tempfile


def socket_path():
    runtime = os.environ.get("XDG_RUNTIME_DIR")
    folder = f"{runtime}/gesso" if runtime else f"{tempfile.gettempdir()}/gesso-{os.getuid()}"
    return os.environ.get("GESSO_SOCKET") or f"{folder}/gesso.sock"


class Gesso:
    def __init__(self):
        connection = socket.socket(socket.AF_UNIX)
        connection.connect(socket_path())
        self.stream = connection.makefile("rwb")
        env = {name: value for name, value in os.environ.items() if "TERM" in name or "COLOR" in name}
        columns = shutil.get_terminal_size().columns
        self.call("session.update", profile={"env": env, "tty": sys.stdout.isatty(), "columns": columns})

    def call(self, method, **params):
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        self.stream.write(json.dumps(request).encode() + b"\n")
        self.stream.flush()
        reply = json.loads(self.stream.readline())
        if "error" in reply:
            raise RuntimeError(reply["error"]["message"])
        return reply["result"]


if __name__ == "__main__":
    table = {"type": "table", "headers": ["Job", "State"], "rows": [["build", "<success>done</success>"]]}
    print(Gesso().call("render", content=table, markup="tags")["output"])
