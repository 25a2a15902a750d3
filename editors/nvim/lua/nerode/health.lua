local M = {}

local TIMEOUT_MS = 10000

local function check_program()
  local server = require("nerode.server")
  local command = vim.lsp.config.nerode.cmd
  if not server.is_installed() then
    return vim.health.error("the server was not found", server.how_to_install)
  elseif type(command) ~= "table" then
    return vim.health.info("the server is started by a function of your own")
  end
  local result = vim.system({ command[1], "--version" }, { text = true }):wait(TIMEOUT_MS)
  if result.code == 0 then
    vim.health.ok(("%s, at %s"):format(vim.trim(result.stdout), vim.fn.exepath(command[1])))
  else
    vim.health.error(("`%s --version` failed: %s"):format(command[1], result.stderr))
  end
end

function M.check()
  vim.health.start("Nerode")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("Neovim 0.11 or later is needed")
  end
  check_program()

  if vim.filetype.match({ filename = "x.auto" }) == "auto" then
    vim.health.ok(".auto files get the file type `auto`")
  else
    vim.health.error(".auto files are not recognized", "Load plugin/nerode.lua: see :help nerode-install")
  end

  local running = #vim.lsp.get_clients({ name = "nerode" }) > 0
  vim.health.info(running and "the server is running" or "the server starts with the first .auto file")
end

return M
