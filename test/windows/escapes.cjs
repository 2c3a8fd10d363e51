// Wine's console accepts escape sequences, but stores them in its cells and does not act on them. Loaded by NODE_OPTIONS,
// this sends what Node writes to a console on to the terminal behind it. Keys, modes and sizes still come from Wine.
const { openSync, writeSync } = require("node:fs");
const { WriteStream } = require("node:tty");

const terminal = openSync(`Z:${process.env.UNIX_TERMINAL}`, "r+");

WriteStream.prototype._writev = null;
WriteStream.prototype._write = (chunk, _encoding, done) => {
  // A console goes to the start of the line by itself.
  writeSync(terminal, Buffer.from(Buffer.from(chunk).toString("latin1").replaceAll("\n", "\r\n"), "latin1"));
  done();
};
