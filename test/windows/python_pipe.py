"""The Python client's named pipe. python.test.ts runs this on Windows' Python, with gesso.cmd on the PATH."""

import _winapi
import concurrent.futures
import contextlib
import hashlib
import hmac
import io
import json
import logging
import os
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from pathlib import Path
from unittest import mock

import gesso
from gesso._connection import Connection
from gesso._platform.windows_pipe import PipeChannel

KEY = "ab" * 32


def python(code, **options):
    return subprocess.run([sys.executable, "-c", code], stdin=subprocess.DEVNULL, capture_output=True, **options)


class Daemon(unittest.TestCase):
    def test_a_table_and_a_log_are_drawn(self):
        output = io.StringIO()
        gesso.table([{"a": "é"}], file=output)
        self.assertEqual(output.getvalue(), "╭───╮\n│ a │\n├───┤\n│ é │\n╰───╯\n")
        log = logging.Logger("own")
        log.addHandler(gesso.LogHandler(file=output))
        log.warning("low on %s", "ink")
        self.assertRegex(output.getvalue(), r"WARN\w* +low on ink\n$")

    def test_a_pipe_gets_its_own_encoding_and_line_ends(self):
        code = "import gesso; gesso.table([{'a': '\\xe9'}]); list(gesso.track([1], 'Work'))"
        result = python(code, env={**os.environ, "PYTHONIOENCODING": "cp1252"})
        self.assertEqual(result.stdout, b"+---+\r\n| a |\r\n+---+\r\n| \xe9 |\r\n+---+\r\n")
        self.assertRegex(result.stderr, rb"\A([^\r\n]*Work[^\r\n]*\r\n)+\Z")

    def test_nul_is_no_terminal(self):
        result = python("import gesso; print(repr(gesso.render('[red]a', file=open('NUL', 'w'))))")
        self.assertEqual(result.stdout, b"'a'\r\n")

    def test_a_message_may_be_larger_than_the_pipe(self):
        text = "0123456789" * 100_000
        self.assertEqual(gesso.render(text), text)

    def test_threads_get_their_own_answers_while_a_task_waits_for_ticks(self):
        texts = [str(number) for number in range(200)]
        with gesso.task("Work", file=io.StringIO()), concurrent.futures.ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(gesso.render, texts)), texts)

    def test_a_new_daemon_is_started_and_gets_the_settings(self):
        self.addCleanup(setattr, Connection, "_settings", ())
        gesso.call("theme.set", theme="nord")
        before = gesso.call("server.info")["pid"]
        colored = gesso.render("[primary]a", profile={"color": "truecolor"})
        for command in ("restart", "stop"):
            result = subprocess.run(f"gesso {command}", shell=True, stdin=subprocess.DEVNULL, capture_output=True)
            self.assertEqual((result.stderr, result.returncode), (b"", 0))
            after = gesso.call("server.info")["pid"]
            self.assertNotEqual(after, before)
            self.assertEqual(gesso.render("[primary]a", profile={"color": "truecolor"}), colored)
            before = after

    def test_a_program_in_the_current_folder_is_not_run(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "gesso.cmd").write_text("@exit 1\n")
            env = {**os.environ, "PATH": f".;{os.environ['PATH']}"}
            result = python("import gesso; print(gesso._daemon.program()[0])", cwd=folder, env=env)
        self.assertRegex(result.stdout, rb"^\w:\\.*gesso\.cmd\r\n$")
        self.assertNotIn(os.path.basename(folder).encode(), result.stdout)

    def test_a_path_that_is_no_pipe_is_not_opened(self):
        with tempfile.NamedTemporaryFile() as file, mock.patch.dict(os.environ, GESSO_SOCKET=file.name):
            self.assertRaisesRegex(gesso.GessoError, "the socket is a named pipe", Connection().call, "server.info")


class OtherProgram(unittest.TestCase):
    """The test makes the pipe itself."""

    def setUp(self):
        self.path = f"{os.environ['GESSO_SOCKET']}-{self._testMethodName}"
        self.server = _winapi.CreateNamedPipe(self.path, _winapi.PIPE_ACCESS_DUPLEX, 0, 1, 4096, 4096, 0, 0)
        self.addCleanup(_winapi.CloseHandle, self.server)
        local = tempfile.TemporaryDirectory()
        self.addCleanup(local.cleanup)
        variables = mock.patch.dict(os.environ, GESSO_SOCKET=self.path, LOCALAPPDATA=local.name)
        variables.start()
        self.addCleanup(variables.stop)
        self.key = Path(local.name, "gesso/run", f"{hashlib.sha256(self.path.lower().encode()).hexdigest()}.key")
        self.key.parent.mkdir(parents=True)

    def serve(self, answer, methods):
        with contextlib.suppress(OSError):
            _winapi.ConnectNamedPipe(self.server, False)
        with contextlib.suppress(OSError):
            while True:
                request = json.loads(_winapi.ReadFile(self.server, 4096)[0])
                methods.append(request["method"])
                if reply := answer(request["params"].get("challenge", "")):
                    _winapi.WriteFile(self.server, f"{reply}\n".encode())

    def methods_sent(self, answer, call):
        methods = []
        thread = threading.Thread(target=self.serve, args=(answer, methods), daemon=True)
        thread.start()
        with contextlib.closing(Connection()) as connection:
            call(lambda: connection.call("render", content="secret"))
        thread.join(5)
        return methods

    def expect_refusal(self, answer, reason):
        def call(render):
            with self.assertRaises(gesso.GessoError) as raised:
                render()
            self.assertIn(f"cannot trust {self.path}: {reason}", str(raised.exception))

        self.assertEqual(self.methods_sent(answer, call), ["server.prove"])

    def proving_with(self, key):
        def answer(challenge):
            proof = hmac.new(key.encode(), challenge.encode(), "sha256").hexdigest()
            return json.dumps({"id": 0, "result": {"proof": proof, "outdated": False}})

        return answer

    def test_a_key_that_comes_late_is_waited_for(self):
        threading.Timer(0.2, self.key.write_text, [KEY]).start()
        methods = self.methods_sent(self.proving_with(KEY), lambda render: render())
        self.assertEqual(methods, ["server.prove", "server.info", "render"])

    def test_a_wrong_proof(self):
        self.key.write_text(KEY)
        self.expect_refusal(self.proving_with("cd" * 32), "its proof is wrong")

    def test_no_key(self):
        self.expect_refusal(self.proving_with(KEY), "there is no key in")

    def test_an_empty_key(self):
        self.key.write_text("")
        self.expect_refusal(self.proving_with(""), "there is no key in")

    def test_an_answer_that_is_no_json(self):
        self.expect_refusal(lambda _: "\x1b[2J", "it gave no proof")

    def test_silence(self):
        self.expect_refusal(lambda _: None, "it did not answer within 5 s")

    def test_a_write_passes_a_thread_that_waits_and_closing_wakes_it(self):
        channel = PipeChannel(self.path, 5)
        waiter = threading.Thread(target=channel.wait, args=(60,), daemon=True)
        waiter.start()
        time.sleep(0.2)
        channel.send(memoryview(b"hello"))
        self.assertEqual(_winapi.ReadFile(self.server, 100)[0], b"hello")
        self.assertTrue(waiter.is_alive())
        channel.close()
        waiter.join(5)
        self.assertFalse(waiter.is_alive())

    def test_a_write_that_has_timed_out_is_sent_once(self):
        data = memoryview(os.urandom(100_000))
        with contextlib.closing(PipeChannel(self.path, 0.1)) as channel:
            self.assertRaises(OSError, channel.send, data)
            received = b""
            while len(received) < len(data):
                received += _winapi.ReadFile(self.server, len(data))[0]
            self.assertEqual(channel.send(data), len(data))
            self.assertEqual((received, _winapi.PeekNamedPipe(self.server)[0]), (data, 0))


if __name__ == "__main__":
    unittest.main()
