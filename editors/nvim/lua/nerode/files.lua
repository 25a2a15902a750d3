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

--- A path as `:edit` would read it.
---@param typed string
---@return string
local function absolute(typed)
  return vim.fn.fnamemodify(vim.fn.expandcmd(typed), ":p")
end

--- A name beside `path` that no file or buffer has.
---@param path string
---@param extension string
---@return string
local function free_name(path, extension)
  local stem = vim.fn.fnamemodify(path, ":r")
  local name, count = stem .. "." .. extension, 1
  while vim.uv.fs_stat(name) or vim.fn.bufexists(name) == 1 do
    count = count + 1
    name = ("%s-%d.%s"):format(stem, count, extension)
  end
  return name
end

---@param target nerode.Target
---@param format string
---@param path string where to write; when empty, the text opens in a new buffer
---@param overwrite boolean
function M.export(target, format, path, overwrite)
  if format == "" then
    return server.notify("export needs a format: " .. table.concat(M.formats(), ", "))
  end
  path = path ~= "" and absolute(path) or ""
  if path ~= "" and not overwrite and vim.uv.fs_stat(path) then
    return server.notify(path .. " exists; use :Nerode! export to overwrite it")
  end
  server.ask(target, "export", { format = format }, function(result)
    if path == "" then
      local name = free_name(vim.uri_to_fname(target.textDocument.uri), result.extension)
      buffers.beside(result.text, { filetype = vim.filetype.match({ filename = name }), name = name })
    else
      local failure = require("nerode.write")(path, result.text)
      server.notify(
        failure or ("wrote " .. vim.fn.fnamemodify(path, ":.")),
        failure and vim.log.levels.ERROR or vim.log.levels.INFO
      )
    end
    for _, warning in ipairs(result.warnings) do
      server.notify(warning, vim.log.levels.WARN)
    end
  end)
end

---@param path string
---@param base64 string
---@param part? integer which picture or table, in a file that has several
local function import(path, base64, part)
  server.request(nil, "nerode/import", { fileName = path, base64 = base64, part = part }, function(result)
    buffers.beside(result.text, { filetype = "auto", name = free_name(path, "auto") })
    for _, note in ipairs(result.notes) do
      server.notify(note.message, note.severity == "warning" and vim.log.levels.WARN or vim.log.levels.INFO)
    end
  end, function(message, data)
    if type(data) ~= "table" or data.reason ~= "several" then
      return server.notify(message)
    end
    local function describe(line)
      return ("at line %d"):format(line + 1)
    end
    vim.ui.select(data.lines, { prompt = "Import which automaton?", format_item = describe }, function(_, index)
      if index then
        import(path, base64, index)
      end
    end)
  end)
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
  import(path, vim.base64.encode(bytes))
end

return M
