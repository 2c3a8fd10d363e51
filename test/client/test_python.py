import dataclasses
import io
import logging
import os
import signal
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

import gesso
from gesso import _terminal


def printed(function, *args, **fields):
    file = io.StringIO()
    function(*args, file=file, **fields)
    return file.getvalue()


@dataclasses.dataclass
class Job:
    name: str
    seconds: float


class Package(unittest.TestCase):
    def test_arguments_are_text(self):
        self.assertEqual(printed(gesso.print, "[b]{}[/] {:.1f} :rocket:", "[red]", 0.26), "[red] 0.3 🚀\n")
        self.assertEqual(printed(gesso.print, {"a": [1, float("nan")]}), '{"a": [1, "NaN"]}\n')

    def test_render_gives_what_print_writes(self):
        self.assertEqual(gesso.render("[b]{}[/]", "[a]", file=io.StringIO()), "[a]")

    def test_a_type_that_is_no_node_is_data(self):
        self.assertEqual(printed(gesso.print, {"type": "module"}), '{"type": "module"}\n')
        with self.assertRaisesRegex(gesso.GessoError, "rows"):
            gesso.print({"type": "table", "rows": 1})

    def test_a_table_takes_dicts_and_dataclasses(self):
        rows = [Job("[b]uild", 1.5), {"name": None, "seconds": 2**70}]
        self.assertEqual(
            printed(gesso.table, rows, border="none").split(), ["name", "seconds", "[b]uild", "1.5", str(2**70)]
        )

    def test_markdown_and_code(self):
        self.assertEqual(printed(gesso.markdown, "- a"), "• a\n")
        self.assertEqual(printed(gesso.code, "pass", "python", lineNumbers=True), "1 │ pass\n")

    def test_a_pipe_gets_only_the_last_bar(self):
        file = io.StringIO()
        with gesso.status("Busy", file=file):
            self.assertEqual(list(gesso.track(iter("ab"), file=file)), ["a", "b"])
        self.assertRegex(file.getvalue(), r"^█+ 100% 2/2 [^\n\x1b]*\n$")

    def test_the_log_handler(self):
        file, log = io.StringIO(), logging.Logger("own")
        log.addHandler(gesso.LogHandler(file=file, time=""))
        log.error("--a %s", "b\x1b[2J")
        self.assertEqual(file.getvalue(), "ERROR --a b\n")

    def test_each_thread_gets_its_own_reply(self):
        with ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(gesso.render, range(500))), [str(number) for number in range(500)])

    def test_it_reconnects_with_its_theme(self):
        gesso.call("theme.define", colors={"mine": "#010203"})
        os.kill(gesso.call("server.info")["pid"], signal.SIGKILL)
        time.sleep(0.1)
        self.assertEqual(gesso.call("palette.convert", color="mine")["hex"], "#010203")

    def test_an_error_has_its_code(self):
        with self.assertRaisesRegex(gesso.GessoError, "boder") as caught:
            gesso.print("a", style={"boder": "rounded"})
        self.assertEqual(caught.exception.code, -32602)

    def test_a_prompt_with_no_terminal_fails(self):
        with self.assertRaisesRegex(EOFError, "needs a terminal"):
            gesso.confirm("Go?")

    def test_it_sends_the_variables_that_the_daemon_reads(self):
        self.assertEqual(_terminal.VARIABLES, os.environ["EXPECTED_VARIABLES"].split())


if __name__ == "__main__":
    unittest.main()
