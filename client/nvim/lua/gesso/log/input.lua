-- Where a log's bytes come from. An input has:
--   look()          its size, and an identity that changes when it is replaced; nothing while it is missing
--   read(from, to)  the bytes between two offsets, or fewer
local uv = vim.uv or vim.loop

local M = {}

local BLOCK_BYTES = 1024 * 1024
local SAMPLE_BYTES = 200

function M.file(path)
  local input = { path = path }

  function input.look()
    local stat = uv.fs_stat(path)
    if stat and stat.type == "file" then
      return stat.size, stat.ino
    end
  end

  function input.read(from, to)
    local descriptor = uv.fs_open(path, "r", 0)
    if not descriptor then
      return ""
    end
    local bytes = uv.fs_read(descriptor, to - from, from)
    uv.fs_close(descriptor)
    return bytes or ""
  end

  return input
end

--- A buffer's lines with LF between them. None follows the last, since a plugin may add to that line.
function M.buffer(buffer)
  local input = {}

  function input.look()
    if vim.api.nvim_buf_is_loaded(buffer) then
      local last = vim.api.nvim_buf_line_count(buffer) - 1
      local text = vim.api.nvim_buf_get_lines(buffer, last, last + 1, false)[1]
      return math.max(0, vim.api.nvim_buf_get_offset(buffer, last)) + #text, buffer
    end
  end

  local function line_at(offset)
    local low = 0
    local high = vim.api.nvim_buf_line_count(buffer) - 1
    while low < high do
      local middle = math.ceil((low + high) / 2)
      if vim.api.nvim_buf_get_offset(buffer, middle) <= offset then
        low = middle
      else
        high = middle - 1
      end
    end
    return low
  end

  function input.read(from, to)
    local first = line_at(from)
    local start = math.max(0, vim.api.nvim_buf_get_offset(buffer, first))
    local lines = vim.api.nvim_buf_get_lines(buffer, first, line_at(to) + 1, false)
    return table.concat(lines, "\n"):sub(from - start + 1, to - start)
  end

  return input
end

local function ascii_start(bytes)
  return (bytes:sub(1, SAMPLE_BYTES):match("^[^\n]*"):gsub("[\r\128-\255]", ""):sub(1, SAMPLE_BYTES / 8))
end

--- Neovim also falls back to Latin-1 for UTF-8 that has one stray byte.
local function is_utf8(buffer, file)
  local encoding = vim.bo[buffer].fileencoding
  if encoding == "latin1" then
    return file.read(0, 1024 * 1024):find("[\194-\244][\128-\191]") ~= nil
  end
  return encoding == "" or encoding == "utf-8"
end

--- An unmodified buffer's file, which has the CRs and stray bytes that Neovim converts. Otherwise the buffer.
function M.of_buffer(buffer)
  local lines = M.buffer(buffer)
  local file = M.file(vim.api.nvim_buf_get_name(buffer))
  if vim.bo[buffer].modified or vim.bo[buffer].buftype ~= "" or not file.look() then
    return lines
  end
  -- They differ if Neovim has unpacked the file, or read it as UTF-16.
  local is_same = ascii_start(file.read(0, SAMPLE_BYTES)) == ascii_start(lines.read(0, SAMPLE_BYTES))
  return is_same and is_utf8(buffer, file) and file or lines
end

--- Passes LFs from the start until it has passed `most` or reached `limit`. Gives their number, and the offset after the last.
local function pass_lines(input, most, limit)
  local count = 0
  local after = 0
  for from = 0, limit - 1, BLOCK_BYTES do
    local bytes = input.read(from, math.min(limit, from + BLOCK_BYTES))
    local at = bytes:find("\n", 1, true)
    while at and count < most do
      count = count + 1
      after = from + at
      at = bytes:find("\n", at + 1, true)
    end
    if count == most then
      break
    end
  end
  return count, after
end

--- Lines count from 0.
function M.line_at(input, offset)
  return (pass_lines(input, math.huge, offset))
end

--- The offset of a line, or of the last if there are too few.
function M.offset_of(input, line)
  local _, offset = pass_lines(input, line, input.look() or 0)
  return offset
end

return M
