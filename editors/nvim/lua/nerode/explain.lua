--- Opens the worked steps of a method beside the buffer.
local server = require("nerode.server")

local M = {}

---@class nerode.Method
---@field method string
---@field title string
---@field needsWord boolean
---@field needsOther boolean
---@field needsConstant boolean
---@field choice { parameter: string, question: string, alternatives: { label: string, value: string? }[] }?

---@param result { markdown: string, html: string }
local function show(result)
  require("nerode.buffers").beside(result.markdown, { filetype = "markdown", scratch = true })
  vim.wo.winbar = "gx opens this sheet in the browser, with its drawings"
  vim.keymap.set("n", "gx", function()
    require("nerode.browser").open("sheet.html", result.html)
  end, { buffer = true, desc = "Open this sheet in the browser" })
end

--- Asks the first question that `options` leaves open, and starts again with its answer.
---@param target nerode.Target
---@param method nerode.Method
---@param others string[]
---@param options table
local function explain(target, method, others, options)
  ---@param key string
  ---@param convert? fun(answer: any): any
  ---@return fun(answer: any)
  local function answer_as(key, convert)
    return function(answer)
      if answer and convert then
        answer = convert(answer)
      end
      options[key] = answer
      return options[key] and explain(target, method, others, options)
    end
  end
  local choice = method.choice
  if method.needsWord and not options.word then
    vim.ui.input({ prompt = "Word: " }, answer_as("word"))
  elseif method.needsConstant and not options.constant then
    vim.ui.input({ prompt = "Pumping constant: " }, answer_as("constant", tonumber))
  elseif method.needsOther and not options.other then
    vim.ui.select(others, { prompt = method.title }, answer_as("other"))
  elseif type(choice) == "table" and not options[choice.parameter] then
    local format_item = function(alternative)
      return alternative.label
    end
    local value_of = function(alternative)
      return alternative.value or vim.NIL
    end
    local prompt = { prompt = choice.question, format_item = format_item }
    vim.ui.select(choice.alternatives, prompt, answer_as(choice.parameter, value_of))
  else
    server.ask(target, "explain", vim.tbl_extend("force", options, { method = method.method, html = true }), show)
  end
end

---@param target nerode.Target
---@param name? string the method; without it, the user picks one
function M.open(target, name)
  server.ask(target, "explainMethods", {}, function(result)
    ---@param method nerode.Method?
    local function chosen(method)
      return method and explain(target, method, result.others, {})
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
