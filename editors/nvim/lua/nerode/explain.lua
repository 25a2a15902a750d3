--- Opens the worked steps of a method beside the buffer.
local server = require("nerode.server")

local M = {}

---@class nerode.Method
---@field method string
---@field title string
---@field needsWord boolean
---@field needsOther boolean

---@param target nerode.Target
---@param method nerode.Method
---@param others string[]
local function explain(target, method, others)
  ---@param options table
  local function show(options)
    options.method = method.method
    server.ask(target, "explain", options, function(result)
      require("nerode.buffers").beside(result.markdown, { filetype = "markdown", scratch = true })
    end)
  end
  if method.needsWord then
    vim.ui.input({ prompt = "Word: " }, function(word)
      return word and show({ word = word })
    end)
  elseif method.needsOther then
    vim.ui.select(others, { prompt = method.title }, function(other)
      return other and show({ other = other })
    end)
  else
    show({})
  end
end

---@param target nerode.Target
---@param name? string the method; without it, the user picks one
function M.open(target, name)
  server.ask(target, "explainMethods", {}, function(result)
    ---@param method nerode.Method?
    local function chosen(method)
      return method and explain(target, method, result.others)
    end
    local names = {}
    for _, method in ipairs(result.methods) do
      if method.method == name then
        return chosen(method)
      end
      table.insert(names, method.method)
    end
    if name then
      return server.notify(("`%s` does not apply here; try %s"):format(name, table.concat(names, ", ")))
    end
    vim.ui.select(result.methods, {
      prompt = result.name,
      format_item = function(method)
        return method.title
      end,
    }, chosen)
  end)
end

return M
