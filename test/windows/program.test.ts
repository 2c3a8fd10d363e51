import { existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support/daemon.mjs";
import { useWine, windowsPath } from "./wine.js";

const wine = useWine();
const { gesso, write } = wine;
const profile = (...names) => join(wine.env.WINEPREFIX, "drive_c/users", userInfo().username, ...names);
const keys = () => readdirSync(profile("AppData/Local/gesso/run")).filter((name) => name.endsWith(".key"));
const moduleUrl = (path) => `file:///Z:${join(ROOT, "dist", path)}`;

describe("the daemon", () => {
  test("starts on first use, restarts, and takes its key with it", async () => {
    expect(await gesso(["print", "<bold>é ❯</bold>"])).toEqual({ stdout: "é ❯\n", stderr: "", status: 0 });
    expect(keys()).toHaveLength(1);
    expect((await gesso(["restart"])).stdout).toContain("on \\\\.\\pipe\\gesso-");
    expect((await gesso(["stop"])).stdout).toBe("stopped\n");
    expect(keys()).toEqual([]);
  });

  test("cannot be posed as by a program that made the pipe first", async () => {
    const script = `
      const pipe = String.raw\`\\\\.\\pipe\\taken\`;
      const server = require("net").createServer((socket) => socket.on("error", () => {}).on("data", (line) => {
        console.log(JSON.parse(line).method);
        socket.write('{"id":0,"result":{"proof":"00"}}\\n');
      }));
      const args = [${JSON.stringify(windowsPath(join(ROOT, "dist/client/gesso.cjs")))}, "--socket", pipe, "print", "secret"];
      server.listen(pipe, () => require("child_process").execFile(process.execPath, args, (error, _out, errors) => {
        console.log(error.code, errors);
        server.close();
      }));`;
    const { stdout } = await wine.node([write("impostor.cjs", script)]);
    expect(stdout).toMatch(/^server\.prove\n1 gesso: cannot trust \\\\\.\\pipe\\taken: there is no key/);
  });

  test("needs a pipe's name", async () => {
    const { stderr } = await gesso(["print", "a"], { env: { GESSO_SOCKET: "C:\\gesso.sock" } });
    expect(stderr).toContain("the socket is a named pipe");
  });
});

describe("data", () => {
  const save = (name) => gesso(["call", "theme.save", JSON.stringify({ name, theme: { styles: { a: "bold" } } })]);

  test("goes to APPDATA, and the folder of an earlier release is still read", async () => {
    expect(await save("mine")).toMatchObject({ stderr: "", status: 0 });
    expect(existsSync(profile("AppData/Roaming/gesso/themes/mine.json"))).toBe(true);
    const { stdout, status } = await gesso(["doctor"]);
    expect(stdout).toContain("AppData\\Roaming\\gesso");
    expect(stdout).not.toMatch(/XDG|\bnc\b/);
    expect(status).toBe(0);

    await gesso(["stop"]);
    write(`prefix/drive_c/users/${userInfo().username}/.local/share/.keep`, "");
    renameSync(profile("AppData/Roaming/gesso"), profile(".local/share/gesso"));
    expect((await gesso(["theme", "list"])).stdout).toContain("mine");
    write(`prefix/drive_c/users/${userInfo().username}/AppData/Roaming/gesso/.keep`, "");
    expect((await gesso(["doctor"])).stdout).toMatch(/FIX +data .*Roaming\\gesso is not read/);
    await gesso(["stop"]);
    rmSync(profile(".local"), { recursive: true });
  });

  test.each(["nul", "con.dark", "COM¹"])("a theme cannot be named %s", async (name) => {
    expect((await save(name)).stderr).toContain("Windows reserves it for a device");
  });
});

describe("a command", () => {
  const spin = (...words) => gesso(["spin", "--show-output", "--", ...words]);
  const echo = () => {
    write("my tools/echo.cjs", "console.log(JSON.stringify(process.argv.slice(2)))");
    return write("my tools/echo.cmd", '@node "%~dp0echo.cjs" %*\r\n');
  };

  test.each(["npm.cmd", "npm"])("%s runs", async (name) => {
    expect(await spin(name, "-v")).toMatchObject({ stdout: expect.stringMatching(/^\d+\.\d+/m), status: 0 });
  });

  test("a batch file's arguments stay text", async () => {
    const words = [
      "a&b",
      "a | b",
      "^",
      "<a>",
      "(a)",
      "!OS!",
      'a"b',
      '" & echo x & "',
      'a\\"b',
      "a b\\",
      "",
      "a=b;c",
      "é",
    ];
    expect(JSON.parse((await spin(echo(), ...words)).stdout)).toEqual(words);
  });

  test.each(["%OS%", "a\nb"])("%j is refused for a batch file, and given to a program", async (word) => {
    expect(await spin(echo(), word)).toMatchObject({ stderr: expect.stringContaining("cmd.exe would"), status: 126 });
    expect(JSON.parse((await spin("node", "my tools/echo.cjs", word)).stdout)).toEqual([word]);
  });

  test("a quote is refused for cmd /c, which would misread it", async () => {
    expect(await spin("cmd", "/c", 'echo "a b"')).toMatchObject({
      stderr: expect.stringContaining("misread"),
      status: 126,
    });
  });

  test("a step gives a batch file's status and output", async () => {
    write("fail.bat", "@echo broken\r\n@exit 3\r\n");
    const { stdout, stderr, status } = await gesso(["step", "Build", "--", "fail"]);
    expect(stdout + stderr).toContain("broken");
    expect(status).toBe(3);
  });

  test.each(["absent", "absent.cmd"])("%s is not found", async (name) => {
    expect(await spin(name)).toMatchObject({ stderr: expect.stringContaining("no such command"), status: 127 });
  });

  test("none of its output is lost", async () => {
    const { stdout } = await spin("node", "-e", "process.stdout.write('x'.repeat(500_000))");
    expect(stdout).toHaveLength(500_000);
  });

  test("it is ended by --timeout", async () => {
    const { status } = await gesso(["spin", "--timeout", "1s", "--", "node", "-e", "setInterval(() => {}, 1000)"]);
    expect(status).toBe(124);
  });

  test("shot forces colour, and says so", async () => {
    const { stdout, stderr, status } = await gesso(["shot", "--", "gesso", "print", "<#ff0000>hot</>"]);
    expect(stdout).toMatch(/#ff0000[\s\S]*hot/);
    expect(stderr).toContain("colour forced");
    expect(status).toBe(0);
  });
});

test("the TypeScript client starts the daemon and draws", async () => {
  await gesso(["stop"]);
  const script = `
    import { connect } from "${moduleUrl("client/index.js")}";
    const gesso = await connect();
    await gesso.print("one\\n");
    await gesso.call("server.stop");
    await new Promise((resolve) => setTimeout(resolve, 500));
    await gesso.print("two\\n");`;
  expect(await wine.node([write("client.mjs", script)])).toEqual({ stdout: "one\ntwo\n", stderr: "", status: 0 });
});

test("the language server, started as VS Code starts it, finds a problem", async () => {
  const script = `
    import { spawn } from "node:child_process";
    import { commandFor } from "${moduleUrl("client/connection/windows-command.js")}";
    const { program, args, ...spelling } = commandFor(["gesso", "lsp"]);
    const server = spawn(program, args, spelling);
    const send = (message) => {
      const body = JSON.stringify({ jsonrpc: "2.0", ...message });
      server.stdin.write("Content-Length: " + body.length + "\\r\\n\\r\\n" + body);
    };
    send({ id: 1, method: "initialize", params: { capabilities: {} } });
    const textDocument = { uri: "file:///c%3A/a.gesso.json", languageId: "json", version: 1, text: '{"type":"bxo"}' };
    send({ method: "textDocument/didOpen", params: { textDocument } });
    server.stdout.on("data", (bytes) => {
      process.stdout.write(bytes);
      if (bytes.includes("publishDiagnostics")) server.stdin.end();
    });`;
  expect((await wine.node([write("editor.mjs", script)])).stdout).toMatch(/publishDiagnostics.*"diagnostics":\[\{/);
});
