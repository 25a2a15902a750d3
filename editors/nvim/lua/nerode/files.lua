--- Import and export.
local buffers = require("nerode.buffers")
local server = require("nerode.server")

local M = {}

---@return string[]
function M.formats()
  local client = vim.lsp.get_clients({ name = "nerode" })[1]
  local formats = client and client.server_capabilities.experimental.nerode.formats or {}
  return vim.tbl_map(function(format)
    return format.name
  end, formats)
end

--- A path as it was typed or completed on the command line.
---@param typed string
---@return string
local function absolute(typed)
  return vim.fn.fnamemodify(vim.fs.normalize((typed:gsub("\\ ", " "))), ":p")
end

---@param target nerode.Target
---@param format string
---@param path string where to write; when empty, the text opens in a new buffer
---@param overwrite boolean
function M.export(target, format, path, overwrite)
  if format == "" then
    return server.notify("export needs a format: " .. table.concat(M.formats(), ", "))
  end
  if path ~= "" and not overwrite and vim.uv.fs_stat(absolute(path)) then
    return server.notify(path .. " exists; use :Nerode! export to overwrite it")
  end
  server.ask(target, "export", { format = format }, function(result)
    if path == "" then
      buffers.beside(result.text, { filetype = vim.filetype.match({ filename = "x." .. result.extension }) })
    else
      local failure = require("nerode.write")(absolute(path), result.text)
      server.notify(failure or ("wrote " .. path), failure and vim.log.levels.ERROR or vim.log.levels.INFO)
    end
    for _, warning in ipairs(result.warnings) do
      server.notify(warning, vim.log.levels.WARN)
    end
  end)
end

--- A `.auto` name beside `path` that no file or buffer has.
---@param path string
---@return string
local function free_name(path)
  local stem = vim.fn.fnamemodify(path, ":r")
  local name, count = stem .. ".auto", 1
  while vim.uv.fs_stat(name) or vim.fn.bufexists(name) == 1 do
    count = count + 1
    name = ("%s-%d.auto"):format(stem, count)
  end
  return name
end

---@param typed string
function M.import(typed)
  if typed == "" then
    return server.notify("import needs a file")
  end
  local path = absolute(typed)
  local file, failure = io.open(path, "rb")
  local bytes = file and file:read("*a")
  if file then
    file:close()
  end
  if not bytes then
    return server.notify(failure or (typed .. " is not a file"))
  end
  server.request(nil, "nerode/import", { fileName = path, base64 = vim.base64.encode(bytes) }, function(result)
    buffers.beside(result.text, { filetype = "auto", name = free_name(path) })
    for _, note in ipairs(result.notes) do
      server.notify(note.message, note.severity == "warning" and vim.log.levels.WARN or vim.log.levels.INFO)
    end
  end)
end

return M
