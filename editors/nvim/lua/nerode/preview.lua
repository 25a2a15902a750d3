--- A picture in the browser that follows the buffer.
---
--- The page is a temporary file that keeps reloading a script beside it.
local browser = require("nerode.browser")
local server = require("nerode.server")
local write = require("nerode.write")

local M = {}

M.views = { "written", "determinized", "minimal" }

local DELAY_MS = 60

local is_open = false
--- What the page shows. The picture stays while there is a problem.
---@type { name: string?, summary: string?, svg: string?, problem: string? }
local shown = {}
local view = "written"

---@param target nerode.Target
---@param on_shown? fun()
local function draw(target, on_shown)
  ---@param state table
  local function show(state)
    shown = state
    local failure = write(browser.path("picture.js"), ("show(%s);"):format(vim.json.encode(shown)))
    if failure then
      server.notify(failure)
    elseif on_shown then
      on_shown()
    end
  end
  server.ask(target, "diagram", { svg = true, view = view }, function(diagram)
    show({ name = diagram.name, summary = diagram.summary, svg = diagram.svg })
  end, function(problem)
    show(vim.tbl_extend("force", shown, { problem = problem }))
  end)
end

local function follow_the_cursor()
  local redraw = require("nerode.debounce")(DELAY_MS, function()
    local is_served = #vim.lsp.get_clients({ name = "nerode", bufnr = 0 }) > 0
    local target = is_served and server.target()
    if target then
      draw(target)
    end
  end)
  vim.api.nvim_create_autocmd({ "BufEnter", "CursorMoved", "TextChanged", "TextChangedI" }, {
    group = vim.api.nvim_create_augroup("nerode.preview", {}),
    callback = redraw,
  })
end

---@param target nerode.Target
---@param new_view? string changes what an open page shows
function M.open(target, new_view)
  if new_view and not vim.list_contains(M.views, new_view) then
    return server.notify("a preview is " .. table.concat(M.views, ", or "))
  end
  view = new_view or "written"
  if is_open and new_view then
    return draw(target)
  end
  is_open = true
  follow_the_cursor()
  draw(target, function()
    local page = vim.api.nvim_get_runtime_file("lua/nerode/preview.html", false)[1]
    browser.open("index.html", table.concat(vim.fn.readfile(page), "\n"))
  end)
end

return M
