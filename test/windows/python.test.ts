// Wine's console takes an escape sequence for text, and so misplaces a redrawn line. So most tests look only for words.
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/daemon.mjs";
import { useWine, windowsPath } from "./wine.js";

const wine = useWine();

const PRELUDE = `import ctypes, gesso, msvcrt, os, struct, sys, threading, time
def modes():
    found = []
    for name in ("CONIN$", "CONOUT$"):
        mode = ctypes.c_ulong()
        assert ctypes.windll.kernel32.GetConsoleMode(msvcrt.get_osfhandle(os.open(name, os.O_RDWR)), ctypes.byref(mode))
        found.append(mode.value)
    return found
def wait_for(file):
    while not os.path.exists(file): time.sleep(0.05)
# Wine makes a signal of every typed Ctrl-C. In raw mode, Windows gives this event.
def press_ctrl_c_after(file):
    def press():
        wait_for(file)
        event = struct.pack("HiHHHHI", 1, True, 1, ord("C"), 0, 3, 8)
        ctypes.windll.kernel32.WriteConsoleInputW(msvcrt.get_osfhandle(0), event, 1, ctypes.byref(ctypes.c_ulong()))
    threading.Thread(target=press, daemon=True).start()
`;

/** Under Wine, Python takes no file of Unix as a standard stream. So Node runs it, with pipes. */
async function piped(args, env) {
  const code = `const { stdout, stderr, status } = child_process.spawnSync("python", ${JSON.stringify(args)}, { encoding: "utf8" });
    console.log(JSON.stringify({ stdout, stderr, status }))`;
  return JSON.parse((await wine.node(["-e", code], { env })).stdout);
}

let scripts = 0;

/** As on Windows, there is no TERM, and Ctrl-Z is a key. It is wide, so that Wine breaks no escape sequence in two. */
async function running(source) {
  const script = wine.write(`script${++scripts}.py`, PRELUDE + source);
  const shell = await wine.openConsole({ redraws: false });
  await shell.tmux("resize-window", "-x", "500", "-y", "30");
  await shell.type(`clear; stty susp undef; (unset TERM; UNIX_TERMINAL=$(tty) python ${script}); echo "status $?"`);
  return { ...shell, shows: (text) => expect.poll(shell.screen, { timeout: 30_000 }).toMatch(text) };
}

test("print starts the daemon by gesso.cmd, in a folder that the shell could misread", async () => {
  wine.write("R&D ^(1)/gesso.cmd", `@echo.>started\r\n@"${windowsPath(wine.folder)}\\programs\\gesso.cmd" %*\r\n`);
  const env = { WINEPATH: `${windowsPath(join(wine.folder, "R&D ^(1)"))};${wine.env.WINEPATH}` };
  const code = "import gesso, os; gesso.print('[b]hi'); print(os.path.exists('started'))";
  expect(await piped(["-c", code], env)).toEqual({ stdout: "hi\r\nTrue\r\n", stderr: "", status: 0 });
});

test("the named pipe passes its own tests", { timeout: 180_000 }, async () => {
  const env = { GESSO_SOCKET: "\\\\.\\pipe\\python" };
  const { stderr, status } = await piped(["-W", "error", join(ROOT, "test/windows/python_pipe.py")], env);
  expect([stderr.replace(/.*\n(?=OK)/s, ""), status]).toEqual(["OK\r\n", 0]);
});

test("each prompt is answered by keys", async () => {
  const shell = await running(`answers = [
    gesso.confirm("Go?"),
    gesso.input("Name"),
    gesso.choose([1, 2, 3], "Pick"),
    gesso.filter(iter(["fig", "plum"]), "Find"),
    gesso.write("Notes"),
    gesso.form([{"name": "who", "kind": "input", "title": "Who"}]),
]
print(ascii(answers))`);
  for (const [shown, ...keys] of [
    ["Go?", "y"],
    ["Name", "é漢😀x", "BSpace", "Left", "y", "Enter"],
    ["Pick", "C-z", "Down", "Enter"],
    ["plum", "pl", "Enter"],
    ["Notes", "Escape"],
    ["Who", "me", "Enter"],
  ]) {
    await shell.shows(shown);
    await shell.keys(...keys);
  }
  await shell.shows(String.raw`[True, '\xe9\u6f22y\U0001f600', 2, 'plum', None, {'who': 'me'}]`);
});

test("a prompt finds the console when all three streams are pipes", async () => {
  wine.write("piped.py", "import gesso, sys; print(gesso.choose(sys.stdin.read().split(), 'Pick'))");
  // Wine takes keys only once something has waited on the console as stdin.
  const shell = await running(`import subprocess
ctypes.windll.kernel32.WaitForSingleObject(msvcrt.get_osfhandle(0), 10)
print(subprocess.run([sys.executable, "piped.py"], input=b"one two", capture_output=True).stdout)`);
  await shell.shows("❯ one");
  await shell.keys("Down", "Enter");
  await shell.shows(String.raw`b'two\r\n'`);
});

test("Ctrl-C at a prompt raises KeyboardInterrupt, and the console's modes are restored", async () => {
  const child = `${PRELUDE}
press_ctrl_c_after("asked")
try: gesso.input("Name", validate=lambda _: "modes {:#x} {:#x}".format(modes()[0] & 0x207, modes()[1] & 0x5))
except KeyboardInterrupt: sys.exit(7)`;
  wine.write("child.py", child);
  const shell = await running(`import subprocess
before = modes()
print("child", subprocess.call([sys.executable, "child.py"]), "restored", modes() == before)`);
  await shell.shows("Name");
  await shell.keys("Enter");
  await shell.shows("0x200 0x5");
  wine.write("asked", "");
  await shell.shows("child 7 restored True");
});

test("a prompt outlives its daemon", async () => {
  const shell = await running(`print("answer", gesso.input("Name"))`);
  await shell.shows("Name");
  await shell.keys("ab");
  expect(await wine.gesso(["restart"])).toMatchObject({ stderr: "", status: 0 });
  await shell.keys("cd", "Enter");
  await shell.shows("answer abcd");
});

test("a task and live output are redrawn as text, whatever the code page", async () => {
  const shell = await running(`assert ctypes.windll.kernel32.GetConsoleOutputCP() != 65001
with gesso.status("Büsy"):
    wait_for("spun")
with gesso.live("first") as live:
    live.update("second ❯")
    wait_for("shown")`);
  await shell.shows(/[⠀-⣿] Büsy/);
  wine.write("spun", "");
  await shell.shows("second ❯");
  wine.write("shown", "");
  await shell.shows("status 0");
});

test("prints stay above the rows, and a prompt leaves nothing behind", async () => {
  // What would go to the console goes straight to tmux, which takes escape sequences as Windows does.
  const shell = await running(`import io
from gesso._platform import windows_console
tmux = open("Z:" + os.environ["UNIX_TERMINAL"], "wb", buffering=0)
class Screen(io.RawIOBase):
    def writable(self): return True
    def isatty(self): return True
    def fileno(self): return 1
    def write(self, data):
        tmux.write(bytes(data).replace(b"\\n", b"\\r\\n"))
        return len(data)
def screen(): return io.TextIOWrapper(io.BufferedWriter(Screen()), "utf-8", line_buffering=True)
sys.stdout = sys.stderr = screen()
gesso._terminal.open_terminal = screen
windows_console._write_console = lambda _, text: Screen().write(text.encode())
with gesso.live("row"):
    print("one")
    gesso.print("[b]two")
    wait_for("printed")
print("chose", gesso.choose(["a", "b"], "Pick"))
wait_for("seen")`);
  await shell.shows(/^one\ntwo\n\nrow$/);
  wine.write("printed", "");
  await shell.shows("❯ a");
  await shell.keys("Down");
  await shell.shows(/Pick\n {2}a\n❯ b\n/);
  await shell.keys("Enter");
  await shell.shows(/^one\ntwo\nrow\nchose b$/);
  wine.write("seen", "");
});

test("a worker knows when its parent shows rows", async () => {
  const shell = await running(`import multiprocessing
from gesso._platform import others_show_rows, terminal_name
if __name__ == "__main__":
    with multiprocessing.Pool(1) as pool:
        seen = [pool.apply(terminal_name) == terminal_name(), pool.apply(others_show_rows, [1])]
        with gesso.status("Busy"):
            seen.append(pool.apply(others_show_rows, [1]))
        print(seen + [pool.apply(others_show_rows, [1])])`);
  await shell.shows("[True, False, True, False]");
});

test("a view gives events, and hears Ctrl-C while the application is busy", async () => {
  const shell = await running(`press_ctrl_c_after("busy")
try:
    with gesso.view({"type": "input", "id": "say", "placeholder": "Say"}) as app:
        said = next(event.value for event in app if event.type == "submit")
        app.update("working")
        time.sleep(60)
except KeyboardInterrupt:
    print("interrupted after", said)`);
  await shell.shows("Say");
  await shell.keys("hi", "Enter");
  await shell.shows("working");
  wine.write("busy", "");
  await shell.shows("interrupted after hi");
});

test("Ctrl-C ends a task, and its row goes", async () => {
  const shell = await running(`try:
    with gesso.status("Busy"): time.sleep(60)
except KeyboardInterrupt:
    print("tasks left", gesso.call("task.count", terminal=gesso._platform.terminal_name())["count"])`);
  await shell.shows("Busy");
  await shell.keys("C-c");
  await shell.shows("tasks left 0");
});

// Wine's console does not follow the size of the terminal that it is on, so the program resizes it.
test("a view is drawn again when the console is resized", async () => {
  const shell = await running(`from ctypes.wintypes import SMALL_RECT
with gesso.view({"type": "rule"}) as app:
    frames = []
    app._show = frames.append
    assert ctypes.windll.kernel32.SetConsoleWindowInfo(msvcrt.get_osfhandle(1), True, ctypes.byref(SMALL_RECT(0, 0, 39, 9)))
    while not frames: time.sleep(0.05)
print("rule of", frames[0].count("─"))`);
  await shell.shows("rule of 40");
});
