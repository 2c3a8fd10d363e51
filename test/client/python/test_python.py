import asyncio
import contextlib
import dataclasses
import decimal
import io
import logging
import os
import pickle
import signal
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import gesso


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

    def test_each_print_follows_the_environment_as_it_is_then(self):
        for environment in (os.environ, dict(os.environ)):
            with mock.patch("os.environ", environment), mock.patch.dict(environment):
                self.assertEqual(printed(gesso.print, "[b]a b[/]"), "a b\n")
                environment["FORCE_COLOR"] = "1"
                self.assertIn("\x1b[1m", printed(gesso.print, "[b]a b[/]"))
                del environment["FORCE_COLOR"]
                environment["COLUMNS"] = "3"
                self.assertEqual(printed(gesso.print, gesso.nodes.rule()), "───\n")

    def test_a_profile_that_is_no_dict_is_named_in_the_error(self):
        for function in (gesso.print, gesso.render):
            with self.assertRaisesRegex(gesso.GessoError, "profile: expected object, got string"):
                function("a", profile="truecolor")
        self.assertEqual(printed(gesso.print, "a", profile=None), "a\n")

    def test_render_gives_what_print_writes(self):
        self.assertEqual(gesso.render("[b]{}[/]", "[a]", file=io.StringIO()), "[a]")

    def test_a_type_that_is_no_node_is_data(self):
        self.assertEqual(printed(gesso.print, {"type": "module"}), '{"type": "module"}\n')
        self.assertEqual(printed(gesso.print, {"type": "text", "text": "a"}), '{"type": "text", "text": "a"}\n')
        self.assertEqual(printed(gesso.print, {"type": "text", (1, 2): 3}), "{'type': 'text', (1, 2): 3}\n")
        self.assertEqual(printed(gesso.print, {"type": "text", "content": "a"}), "a\n")
        with self.assertRaisesRegex(gesso.GessoError, "rows"):
            gesso.print({"type": "table", "rows": 1}, strict=True)
        with self.assertRaisesRegex(gesso.GessoError, "boder"):
            gesso.table([[1]], boder="none")

    def test_a_table_takes_dicts_and_dataclasses(self):
        rows = [Job("[b]uild", 1.5), {"name": None, "seconds": 2**70}]
        self.assertEqual(
            printed(gesso.table, rows, border="none").split(), ["name", "seconds", "[b]uild", "1.5", str(2**70)]
        )

    def test_markdown_and_code(self):
        self.assertEqual(printed(gesso.markdown, "- a"), "• a\n")
        self.assertEqual(printed(gesso.code, "pass", "python", lineNumbers=True), "1 │ pass\n")

    def test_fields_may_be_in_snake_case(self):
        self.assertEqual(printed(gesso.code, "pass", "python", line_numbers=True), "1 │ pass\n")
        self.assertEqual(
            printed(gesso.table, [{"a": 1}], header_style="red"), printed(gesso.table, [{"a": 1}], headerStyle="red")
        )

    def test_a_pipe_gets_only_the_last_bar(self):
        file = io.StringIO()
        with gesso.status("Busy", file=file):
            self.assertEqual(list(gesso.track(iter("ab"), file=file)), ["a", "b"])
        self.assertRegex(file.getvalue(), r"^█+ 100% 2/2 [^\n\x1b]*\n$")

    def test_in_a_pipe_a_task_says_when_it_starts_and_how_it_ended(self):
        file = io.StringIO()
        with gesso.task("[b]uild", file=file) as build:
            build.update("Built")
        with self.assertRaises(KeyError), gesso.task("Test", total=4, file=file) as test:
            test.advance(decimal.Decimal(3))
            raise KeyError
        self.assertRegex(file.getvalue(), r"^• \[b\]uild\n✓ Built [\d.]+s\n• Test\n✗ Test 75% [\d.]+s\n$")

    def test_a_pipe_gets_only_the_last_view(self):
        file = io.StringIO()
        with gesso.live("[b]first", file=file) as view:
            view.update("[b]last")
        self.assertEqual(file.getvalue(), "last\n")

    def test_track_takes_an_async_iterable(self):
        async def letters():
            for letter in "ab":
                yield letter

        async def collect():
            return [letter async for letter in gesso.track(letters(), file=file)]

        file = io.StringIO()
        self.assertEqual(asyncio.run(collect()), ["a", "b"])
        self.assertRegex(file.getvalue(), r"^█+ 100% 2/2 ")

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

    def test_a_prompt_opens_on_a_daemon_that_knows_no_terminal(self):
        def older(method, **params):
            if "terminal" in params:
                params["terminal_name"] = params.pop("terminal")
            return gesso.call(method, **params)

        with mock.patch.object(gesso._screen.screen, "call", older):
            step = gesso._prompts.LastingPrompt({"kind": "confirm", "title": "Go?"}, "name").first_step
        gesso.call("prompt.close", prompt=step["prompt"])
        self.assertIn("Go?", step["output"])

    def test_a_prompt_with_no_terminal_fails(self):
        with self.assertRaisesRegex(EOFError, "needs a terminal"):
            gesso.confirm("Go?")


CYCLE = [1]
CYCLE.append(CYCLE)
VALUES = [
    *(0, -1, 1766566800123456789, 10**400, 1.0, -0.0, 1e16, 1e-7, float("nan"), float("-inf"), 1j, True, None),
    *(decimal.Decimal("1.10"), b"\xff", "", "[b]{}:rocket:", "a\tb\nc ", "caf\udce9", "漢", ValueError("no")),
    *({1}, (1,), [None, "a"], {(1, 2): 3}, {"type": "text", "content": "a", "id": 1}, Job("a", 1.0), CYCLE),
]


class Values(unittest.TestCase):
    def test_arguments_that_fill_no_field_follow_as_in_print(self):
        for value in VALUES:
            for options in [{}, {"sep": "\t"}, {"sep": "\0", "end": "\r"}, {"sep": None, "end": None, "flush": True}]:
                for args in [("count:", value), (1, value, value), ('{"a": {"b": 2}}', value)]:
                    with self.subTest(args=args, **options):
                        self.assertEqual(printed(gesso.print, *args, **options), printed(print, *args, **options))

    def test_fields_are_filled_as_in_format(self):
        cases = [(template, value) for value in VALUES for template in ("{}", "{{{0!r}}} {0!s}")]
        cases += [(f"{{:{spec}}}", 2**70 + 1) for spec in (",", "_x", "30", "#o", "*^30d", ".2e")]
        cases += [("{:.20f}", decimal.Decimal("0.1")), ("{:.1%}", 0.5), ("{:6}", 1.0), ("{:^5}", "a")]
        for template, value in cases:
            with self.subTest(template=template, value=value):
                self.assertEqual(printed(gesso.print, template, value), template.format(value) + "\n")

    def test_fields_and_further_arguments_mix(self):
        self.assertEqual(printed(gesso.print, "{1}", "a", "b", "c", sep="-"), "b-a-c\n")
        self.assertEqual(printed(gesso.print, "{} {}", 1), "1 {}\n")
        self.assertEqual(printed(gesso.print, "{}", 1, markup="plain"), "{} 1\n")
        self.assertEqual(printed(gesso.print, "%s!", 2**70, markup="fmtc"), f"{2**70}!\n")
        self.assertEqual(printed(gesso.print, {"type": "box", "content": "{} {:.1f}"}, None, 0.26, 3), "None 0.3 3\n")

    def test_an_argument_keeps_its_style_and_its_width_in_cells(self):
        bold = {"type": "text", "content": "a", "style": "bold"}
        text = printed(gesso.print, "{:3}|{}[i]b", "漢", bold, "c", profile={"color": "ansi16"})
        self.assertEqual(text, "漢 |\x1b[1ma\x1b[0;3mb\x1b[0m c\n")

    def test_data_keeps_its_digits_and_keys(self):
        for value, expected in [
            ({"id": 1766566800123456789, "x": 1.0}, '{"id": 1766566800123456789, "x": 1.0}'),
            ({"b": 0, 2: 0, None: 4}, '{"b": 0, "2": 0, "null": 4}'),
            ({2: 0, "2": 1}, "{2: 0, '2': 1}"),
            ({"__proto__": "\udce9", "type": "box"}, '{"__proto__": "\\udce9", "type": "box"}'),
            (CYCLE, '[1, "..."]'),
            (None, "null"),
            (decimal.Decimal("1.10"), "1.10"),
            ({"type": "list", "items": [2**70]}, f"• {2**70}"),
            ({"type": "data", "value": [2**70]}, f"[{2**70}]"),
        ]:
            with self.subTest(expected):
                self.assertEqual(printed(gesso.print, value), expected + "\n")

    def test_a_table_keeps_every_cell(self):
        for rows, fields, expected in [
            ([{"b": 1, 2: 2, "2": 3, "__proto__": 4}], {}, "b 2 2 __proto__ 1 2 3 4"),
            ([{"b": 1, 2: 2}], {"headers": ["B", "Two"]}, "B Two 1 2"),
            ([{"b": 1, 2: 2}], {"headers": ["2", "gone"]}, "2 gone 2"),
            ([{"b": 1}], {"sample": [{"a": 1}]}, "a b 1"),
            ([1, b"ab", "caf\udce9"], {}, "1 b'ab' caf\udce9"),
            ({"a": 1}, {}, "a 1"),
        ]:
            with self.subTest(expected):
                self.assertEqual(printed(gesso.table, rows, border="none", **fields).split(), expected.split())

    def test_what_is_over_a_limit_is_printed_plain(self):
        deep = []
        for _ in range(200):
            deep = [deep]
        with contextlib.redirect_stderr(io.StringIO()) as stderr:
            self.assertEqual(printed(gesso.print, deep), f"{deep}\n")
        self.assertRegex(stderr.getvalue(), "^gesso: Over the limit .* plain text.\n$")

    def test_a_character_that_the_stream_lacks_is_escaped(self):
        file = io.TextIOWrapper(io.BytesIO(), "ascii")
        gesso.print(":rocket:", file=file)
        self.assertEqual(file.buffer.getvalue(), b"\\U0001f680\n")

    def test_an_error_can_cross_between_processes(self):
        error = pickle.loads(pickle.dumps(gesso.GessoError(1, "no", [2])))
        self.assertEqual((error.code, str(error), error.data), (1, "no", [2]))


if __name__ == "__main__":
    unittest.main()
