// A Gesso client on Go's standard library, for Linux and macOS: a task, a prompt and a table.
// Run it with "go run client.go". ../clients.md describes what it does.
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"
)

const eraseArea = "\x1b[K\x1b7\x1b[C\x1b[J\x1b8"

var variables = strings.Fields(`TERM COLORTERM NO_COLOR FORCE_COLOR CLICOLOR CLICOLOR_FORCE TERM_PROGRAM
	TERM_PROGRAM_VERSION WT_SESSION VTE_VERSION XTERM_VERSION COLORFGBG LC_ALL LC_CTYPE LANG GESSO_PROFILE`)

type object = map[string]any

// result has those fields of the methods' results that this program reads.
type result struct {
	Output, Task, Prompt, Restore string
	IsLive, Done, Interrupted     bool
	Value                         any
}

// client makes one call at a time.
type client struct {
	conn    net.Conn
	replies *json.Decoder
	lastID  int
}

func isMine(path string) bool {
	info, err := os.Stat(path)
	return err == nil && int(info.Sys().(*syscall.Stat_t).Uid) == os.Getuid()
}

func defaultSocket() string {
	if folder := os.Getenv("XDG_RUNTIME_DIR"); filepath.IsAbs(folder) && isMine(folder) {
		return filepath.Join(folder, "gesso/gesso.sock")
	}
	name := fmt.Sprintf("gesso-%d/gesso.sock", os.Getuid())
	for _, variable := range []string{"TMPDIR", "TMP", "TEMP"} {
		if folder := os.Getenv(variable); folder != "" {
			return filepath.Join(folder, name)
		}
	}
	return filepath.Join("/tmp", name)
}

func dial() (net.Conn, error) {
	if path := os.Getenv("GESSO_SOCKET"); path != "" {
		return net.Dial("unix", path)
	}
	// This path can be guessed, and another user's daemon could answer with any escape sequence.
	path := defaultSocket()
	info, err := os.Lstat(path)
	if err != nil {
		return nil, err
	}
	if int(info.Sys().(*syscall.Stat_t).Uid) != os.Getuid() {
		return nil, fmt.Errorf("%s belongs to another user", path)
	}
	return net.Dial("unix", path)
}

// connect starts the daemon if none answers.
func connect() (*client, error) {
	conn, err := dial()
	if errors.Is(err, syscall.ENOENT) || errors.Is(err, syscall.ECONNREFUSED) {
		start := exec.Command("gesso", "start")
		start.Stderr = os.Stderr
		if err := start.Run(); err != nil {
			return nil, fmt.Errorf("cannot start the daemon: %w", err)
		}
		conn, err = dial()
	}
	if err != nil {
		return nil, err
	}
	return &client{conn: conn, replies: json.NewDecoder(conn)}, nil
}

func (c *client) call(method string, params object) (result, error) {
	c.lastID++
	c.conn.SetDeadline(time.Now().Add(5 * time.Second))
	err := json.NewEncoder(c.conn).Encode(object{"jsonrpc": "2.0", "id": c.lastID, "method": method, "params": params})
	for err == nil {
		var reply struct {
			ID     int
			Result result
			Error  *struct{ Message string }
		}
		err = c.replies.Decode(&reply)
		if reply.Error != nil {
			return result{}, errors.New(reply.Error.Message)
		}
		// A notification has no id.
		if reply.ID == c.lastID {
			return reply.Result, err
		}
	}
	return result{}, fmt.Errorf("lost the daemon: %w", err)
}

// draw makes a call, and writes its output to stderr. If the call fails, it writes fallback.
func (c *client) draw(method string, params object, fallback string) (result, error) {
	reply, err := c.call(method, params)
	if err != nil {
		reply.Output = fallback
	}
	os.Stderr.WriteString(reply.Output)
	return reply, err
}

func terminalSize(file *os.File) (columns, rows uint16, isTerminal bool) {
	var size struct{ rows, columns, _, _ uint16 }
	_, _, errno := syscall.Syscall(syscall.SYS_IOCTL, file.Fd(), syscall.TIOCGWINSZ, uintptr(unsafe.Pointer(&size)))
	return size.columns, size.rows, errno == 0
}

func isTerminal(file *os.File) bool {
	_, _, ok := terminalSize(file)
	return ok
}

func profile(file *os.File) object {
	env := object{}
	for _, name := range variables {
		if value := os.Getenv(name); value != "" {
			env[name] = value
		}
	}
	columns, rows, tty := terminalSize(file)
	return object{"env": env, "tty": tty, "columns": columns, "rows": rows}
}

// onStderr adds the params that describe stderr. Every process on one terminal gives it the same name.
func onStderr(params object) object {
	params["profile"] = profile(os.Stderr)
	info, err := os.Stderr.Stat()
	if err != nil || !isTerminal(os.Stderr) {
		return params
	}
	machine, _ := os.Hostname()
	if id, err := os.ReadFile("/proc/sys/kernel/random/boot_id"); err == nil {
		machine = strings.TrimSpace(string(id))
	}
	stat := info.Sys().(*syscall.Stat_t)
	params["terminal"] = fmt.Sprintf("%s:%d:%d", machine, stat.Dev, stat.Ino)
	if anyTerminal, err := os.Stat("/dev/tty"); err == nil && os.SameFile(info, anyTerminal) {
		params["terminal"] = fmt.Sprintf("%s:%d:%d", machine, os.Getpid(), time.Now().UnixNano())
	}
	return params
}

// task shows a bar while work runs. The work adds to count, and so never waits for the daemon.
func (c *client) task(ctx context.Context, label string, total int, work func(count *atomic.Int64) error) error {
	started, err := c.draw("task.start", onStderr(object{"label": label, "total": total}), "")
	if err != nil {
		return err
	}
	erase := ""
	if started.IsLive {
		erase = eraseArea
	}
	ending := object{"task": started.Task, "state": "failed", "keep": true}
	defer c.draw("task.end", ending, erase)

	var count atomic.Int64
	finished := make(chan error, 1)
	go func() { finished <- work(&count) }()
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case err := <-finished:
			if err != nil {
				return err
			}
			ending["state"] = "done"
			_, err = c.call("task.update", object{"task": started.Task, "value": count.Load()})
			return err
		case <-time.After(80 * time.Millisecond):
		}
		if _, err := c.call("task.update", object{"task": started.Task, "value": count.Load()}); err != nil {
			return err
		}
		if _, err := c.draw("task.draw", object{"task": started.Task, "profile": profile(os.Stderr)}, ""); err != nil {
			return err
		}
	}
}

func stty(args ...string) (string, error) {
	command := exec.Command("stty", args...)
	command.Stdin = os.Stdin
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}

// prompt gives the answer, or nil if the user cancels. With no terminal, it gives the default.
func (c *client) prompt(ctx context.Context, params object) (any, error) {
	if !isTerminal(os.Stdin) || !isTerminal(os.Stderr) {
		params["defaults"] = true
		step, err := c.call("prompt.open", params)
		return step.Value, err
	}
	modes, err := stty("-g")
	if err != nil {
		return nil, err
	}
	defer stty(modes)
	// A read gives up after 0.1 s. The empty text that is then sent serves for wait, suspend and a resize.
	if _, err := stty("raw", "-echo", "min", "0", "time", "1"); err != nil {
		return nil, err
	}

	opened, err := c.call("prompt.open", onStderr(params))
	if err != nil {
		return nil, err
	}
	// Keys that came before the question was shown may be meant for the shell, so they are marked as early.
	keys := bufio.NewReader(os.Stdin)
	waiting, err := readKeys(ctx, keys)
	os.Stderr.WriteString(opened.Output)
	step := opened
	if err == nil && !step.Done && waiting != "" {
		step, err = c.draw("prompt.input", object{"prompt": opened.Prompt, "text": waiting, "early": true}, "")
	}
	for err == nil && !step.Done {
		var text string
		if text, err = readKeys(ctx, keys); err == nil {
			input := object{"prompt": opened.Prompt, "text": text, "profile": profile(os.Stderr)}
			step, err = c.draw("prompt.input", input, "")
		}
	}
	if err != nil {
		c.draw("prompt.close", object{"prompt": opened.Prompt}, opened.Restore)
		return nil, err
	}
	if step.Interrupted {
		return nil, context.Canceled
	}
	return step.Value, nil
}

// readKeys gives all of one read, in whole characters, or "" if nothing comes in time.
func readKeys(ctx context.Context, keys *bufio.Reader) (string, error) {
	var text []rune
	for len(text) == 0 || keys.Buffered() > 0 {
		key, _, err := keys.ReadRune()
		if err == io.EOF {
			break
		}
		if err != nil {
			return "", err
		}
		text = append(text, key)
	}
	return string(text), ctx.Err()
}

func run(ctx context.Context) error {
	gesso, err := connect()
	if err != nil {
		return err
	}
	defer gesso.conn.Close()

	err = gesso.task(ctx, "Building", 20, func(count *atomic.Int64) error {
		for count.Load() < 20 {
			time.Sleep(100 * time.Millisecond)
			count.Add(1)
		}
		return nil
	})
	if err != nil {
		return err
	}

	answer, err := gesso.prompt(ctx, object{"kind": "confirm", "title": "Deploy?", "default": false})
	if err != nil {
		return err
	}
	deploy := "skipped"
	if answer == true {
		deploy = "done"
	}

	rows := [][]string{{"build", "done"}, {"deploy", deploy}}
	table := object{"type": "table", "headers": []string{"Job", "State"}, "rows": rows}
	drawn, err := gesso.call("render", object{"content": table, "profile": profile(os.Stdout)})
	if err != nil {
		return err
	}
	_, err = fmt.Println(drawn.Output)
	return err
}

func main() {
	// These signals make run return, so that its deferred calls restore the terminal.
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	ctx, cancel := context.WithCancel(context.Background())
	// In raw mode Ctrl-C is a key, and no signal comes.
	var cause atomic.Int32
	cause.Store(int32(syscall.SIGINT))
	go func() {
		received := <-signals
		cause.Store(int32(received.(syscall.Signal)))
		cancel()
	}()

	err := run(ctx)
	if errors.Is(err, context.Canceled) {
		os.Exit(128 + int(cause.Load()))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "client:", err)
		os.Exit(1)
	}
}
