--- Turns on what Neovim leaves off: lenses, inlay hints, and colours for Nerode's tokens.
local M = {}

--- Neovim drops a refresh while another is under way, so wait for a pause in the typing.
local LENS_DELAY_MS = 150

---@type table<string, vim.api.keyset.highlight>
local HIGHLIGHTS = {
  ["@lsp.type.enumMember.auto"] = { link = "Identifier" },
  ["@lsp.type.macro.auto"] = { link = "Special" },
  ["@lsp.mod.initial.auto"] = { italic = true },
  ["@lsp.mod.final.auto"] = { bold = true },
  ["@lsp.mod.useless.auto"] = { link = "DiagnosticUnnecessary" },
}

local function define_highlights()
  for name, style in pairs(HIGHLIGHTS) do
    vim.api.nvim_set_hl(0, name, vim.tbl_extend("force", style, { default = true }))
  end
end

define_highlights()
vim.api.nvim_create_autocmd("ColorScheme", { group = "nerode", callback = define_highlights })

---@param buffer integer
function M.attach(buffer)
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })

  -- From Neovim 0.12 on, lenses refresh by themselves.
  if vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  local refresh = require("nerode.debounce")(LENS_DELAY_MS, function()
    if vim.api.nvim_buf_is_loaded(buffer) then
      vim.lsp.codelens.refresh({ bufnr = buffer })
    end
  end)
  -- A slow assertion is decided after the edit, and its verdict comes as new diagnostics.
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave", "DiagnosticChanged" }, {
    group = vim.api.nvim_create_augroup("nerode.lenses." .. buffer, {}),
    buffer = buffer,
    callback = refresh,
  })
  refresh()
end

return M
