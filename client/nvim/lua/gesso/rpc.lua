-- JSON-RPC lines, to the daemon's socket if one is named, or else to a private daemon on stdio.
local utf8 = require("gesso.utf8")

local M = {}

local METHOD_NOT_FOUND = -32601
local PATIENCE_MS = 5000

local channel, partial = nil, {}
-- Replies come in the order of their requests.
local waiting = {}

local silence = (vim.uv or vim.loop).new_timer()

--- It is only said, since the daemon may be at work on a long job.
local function watch()
  silence:stop()
  if #waiting > 0 then
    silence:start(PATIENCE_MS, 0, vim.schedule_wrap(function()
      vim.notify("gesso: the daemon does not answer, and may be suspended", vim.log.levels.WARN)
    end))
  end
end

local function close()
  silence:stop()
  local abandoned = waiting
  channel, partial, waiting = nil, {}, {}
  for _, callback in ipairs(abandoned) do
    callback({ message = "the Gesso daemon closed the connection" })
  end
end

local function receive(source, pieces)
  if source ~= channel then
    return
  end
  if #pieces == 1 and pieces[1] == "" then
    return close()
  end
  for index, piece in ipairs(pieces) do
    table.insert(partial, piece)
    if index < #pieces then
      local reply = vim.json.decode(table.concat(partial))
      partial = {}
      local callback = not reply.method and table.remove(waiting, 1)
      watch()
      if callback then
        if reply.error and reply.error.code == METHOD_NOT_FOUND then
          reply.error.message = 'the daemon is from an older Gesso; run "gesso restart"'
        end
        callback(reply.error, reply.result)
      end
    end
  end
end

local function daemon_command()
  local package_root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h:h")
  local beside = package_root .. "/dist/server/main.js"
  return vim.g.gesso_command or (vim.fn.filereadable(beside) == 1 and { "node", beside, "--stdio" }) or { "gessod", "--stdio" }
end

local function open()
  local socket = vim.g.gesso_socket or vim.env.GESSO_SOCKET
  local ok, id = false, 0
  -- Any user of Windows can make a pipe of that name, and the plugin cannot check whose it is.
  if socket and vim.fn.has("win32") == 0 then
    ok, id = pcall(vim.fn.sockconnect, "pipe", socket, { on_data = receive })
  end
  if not ok or id <= 0 then
    ok, id = pcall(vim.fn.jobstart, daemon_command(), { on_stdout = receive })
  end
  return ok and id > 0 and id or nil
end

--- Calls `callback(error, result)`.
function M.request(method, params, callback)
  channel = channel or open()
  if not channel then
    return callback({ message = "cannot start gessod; put it on the PATH, or set vim.g.gesso_command" })
  end
  table.insert(waiting, callback)
  if #waiting == 1 then
    watch()
  end
  local message = vim.json.encode({ jsonrpc = "2.0", id = 1, method = method, params = params })
  if not pcall(vim.fn.chansend, channel, utf8.repair(message) .. "\n") then
    close()
  end
end

return M
