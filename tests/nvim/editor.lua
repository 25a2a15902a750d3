-- A Neovim of its own, started as a user would start it and driven by its keys.
local Editor = {}
Editor.__index = Editor

local TIMEOUT_MS = 60000

-- What would block on the user or open a browser is recorded instead.
-- Keys that are fed at once raise CursorMoved late, when it would close the float that they asked for.
local STUBS = [[
  local open_float = vim.lsp.util.open_floating_preview
  vim.lsp.util.open_floating_preview = function(lines, syntax, options)
    return open_float(lines, syntax, vim.tbl_extend("force", options, { close_events = { "InsertCharPre" } }))
  end
  _G.notes, _G.opened = {}, {}
  vim.notify = function(message) table.insert(_G.notes, message) end
  vim.ui.open = function(path) table.insert(_G.opened, path); return {} end
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if vim.startswith((options.format_item or tostring)(item), _G.pick) then return choose(item) end
    end
    error("nothing to pick starts with " .. _G.pick)
  end
]]

function Editor.start(arguments)
  local command = { vim.v.progpath, "--embed", "--headless", "-n", "--cmd", "lua " .. STUBS:gsub("\n", " ") }
  local channel = vim.fn.jobstart(vim.list_extend(command, arguments), { rpc = true })
  return setmetatable({ channel = channel }, Editor)
end

function Editor:lua(code, ...)
  return vim.rpcrequest(self.channel, "nvim_exec_lua", code, { ... })
end

function Editor:keys(keys)
  self:lua("vim.api.nvim_feedkeys(vim.keycode(...), 'tx', false)", keys)
end

-- Waits until the Lua expression gives text that holds `wanted` or, with `absent`, lacks it.
function Editor:expect(expression, wanted, absent)
  local seen
  local is_met = vim.wait(TIMEOUT_MS, function()
    seen = self:lua("local v = " .. expression .. "; return type(v) == 'string' and v or vim.inspect(v)")
    return (seen:find(wanted, 1, true) == nil) == (absent == true)
  end, 30)
  assert(is_met, ("%s %q in:\n%s"):format(absent and "did not expect" or "expected", wanted, seen))
  return seen
end

function Editor:pick(title)
  self:lua("_G.pick = ...", title)
end

function Editor:stop()
  vim.rpcnotify(self.channel, "nvim_command", "qall!")
  vim.fn.jobwait({ self.channel }, TIMEOUT_MS)
end

return Editor
