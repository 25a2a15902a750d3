--- Pages for the browser. They are temporary files, so no port is opened.
local server = require("nerode.server")
local write = require("nerode.write")

local M = {}

---@type string?
local folder

--- A browser from a snap sees neither the system's temporary folder nor hidden folders in the home.
---@return string
local function new_folder()
  local has_snaps = vim.uv.fs_stat(vim.fs.normalize("~/snap"))
  local made = has_snaps and vim.uv.fs_mkdtemp(vim.fs.normalize("~/nerode-preview-XXXXXX"))
  if not made then
    return vim.fn.tempname()
  end
  vim.api.nvim_create_autocmd("VimLeavePre", {
    callback = function()
      vim.fn.delete(made, "rf")
    end,
  })
  return made
end

---@param name string
---@return string
function M.path(name)
  folder = folder or new_folder()
  vim.fn.mkdir(folder, "p")
  return folder .. "/" .. name
end

---@param name string
---@param html string
function M.open(name, html)
  local page = M.path(name)
  local failure = write(page, html)
  if failure then
    server.notify(failure)
  elseif not vim.ui.open(page) then
    server.notify("open this page in a browser: " .. page, vim.log.levels.WARN)
  end
end

return M
