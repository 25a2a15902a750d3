vim.bo.indentexpr = "v:lua.require'nerode.indent'.of(v:lnum)"
vim.bo.indentkeys = "0},o,O,!^F"
vim.b.undo_indent = "setlocal indentexpr< indentkeys<"
