--- Shows the run of a word.
local server = require("nerode.server")

local M = {}

---@class nerode.Run
---@field symbols string[]
---@field message string
---@field steps { names: string[] }[]

---@param run nerode.Run
---@return string[]
local function lines(run)
  local width = 1
  for _, symbol in ipairs(run.symbols) do
    width = math.max(width, vim.fn.strdisplaywidth(vim.fn.strtrans(symbol)))
  end
  local shown = { run.message, "" }
  for index, step in ipairs(run.steps) do
    local symbol = vim.fn.strtrans(run.symbols[index - 1] or "")
    local padding = (" "):rep(width - vim.fn.strdisplaywidth(symbol))
    local states = vim.fn.strtrans(table.concat(step.names, ", "))
    table.insert(shown, ("%s%s → {%s}"):format(padding, symbol, states))
  end
  return shown
end

---@param target nerode.Target with its `word`
function M.open(target)
  server.ask(target, "run", {}, function(run)
    vim.lsp.util.open_floating_preview(lines(run), "", { focus_id = "nerode.run", focus = false })
  end)
end

return M
