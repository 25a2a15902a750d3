local here = vim.fs.dirname(vim.fs.abspath(arg[0]))
local root = vim.fs.normalize(here .. "/../..")
local plugin = root .. "/editors/nvim"
local Editor = dofile(here .. "/editor.lua")

local TEXT = "table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\\n')"
local CODES = "vim.tbl_map(function(d) return d.code end, vim.diagnostic.get(0))"
local FLOAT = "vim.b.lsp_floating_preview and vim.api.nvim_win_is_valid(vim.b.lsp_floating_preview)"
  .. " and vim.fn.getbufline(vim.fn.winbufnr(vim.b.lsp_floating_preview), 1, '$')"
local LENSES = "vim.tbl_map(function(lens) return lens.command.title end, vim.lsp.codelens.get(0))"
local NOTES = "_G.notes"

local tests = {}

local function test(name, body)
  table.insert(tests, { name = name, body = body })
end

local function with_plugin(...)
  return { "--clean", "--cmd", "set runtimepath^=" .. vim.fn.fnameescape(plugin), ... }
end

local function copy_of_tour()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  assert(vim.uv.fs_copyfile(root .. "/samples/tour.auto", folder .. "/é tour.auto"))
  return folder .. "/é tour.auto"
end

-- A test on samples/tour.auto, once its first diagnostics are there.
local function on_tour(name, body)
  test(name, function(start)
    local editor = start(with_plugin(copy_of_tour()))
    editor:expect(CODES, "inaccessible")
    body(editor)
  end)
end

on_tour("diagnostics follow the edits", function(editor)
  editor:expect(CODES, "equivalent-states")
  editor:keys("/|    4<CR>dd")
  editor:expect(CODES, "inaccessible", true)
  editor:keys("Goassert Draft == (a + b)*b<Esc>")
  editor:expect("vim.diagnostic.get(0, { severity = 1 })", "`b` is accepted by")
end)

on_tour("hover shows the closure", function(editor)
  editor:keys("/^  start -<CR>^K")
  editor:expect(FLOAT, "ε-closure: {loop, start}")
end)

on_tour("Minimize rewrites the buffer, and one undo restores it", function(editor)
  local before = editor:lua("return " .. TEXT)
  editor:pick("Minimize: 5 → 3 states")
  editor:keys("/-> 0 |<CR>gra")
  editor:expect(TEXT, "|    3 |", true)
  editor:expect(CODES, "equivalent-states", true)
  editor:keys("u")
  assert(editor:lua("return " .. TEXT) == before)
end)

on_tour(":Nerode determinize and minimize", function(editor)
  editor:keys("/initial start<CR>:Nerode determinize<CR>")
  editor:expect(TEXT, "initial [loop,start]")
  editor:keys(":Nerode minimize<CR>")
  editor:expect(TEXT, "[loop] ", true)
end)

on_tour("lenses are shown and run", function(editor)
  editor:expect(LENSES, "Determinize")
  editor:expect(LENSES, "✓")
  editor:pick("Determinize")
  editor:keys("/^nfa<CR>:lua vim.lsp.codelens.run()<CR>")
  editor:expect(TEXT, "dfa EndsInAb {")
end)

on_tour("every word is coloured, and closures are hinted", function(editor)
  editor:keys("/^  start -<CR>")
  editor:expect("vim.lsp.semantic_tokens.get_at_pos(0, vim.fn.line('.') - 1, 2)", "initial = true")
  local uncoloured = editor:lua([[
    local missed = {}
    for row, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, false)) do
      for column in line:gmatch("()%S") do
        if #vim.lsp.semantic_tokens.get_at_pos(0, row - 1, column - 1) == 0 then table.insert(missed, line) end
      end
    end
    return missed]])
  assert(#uncoloured == 0, vim.inspect(uncoloured))
  editor:expect("vim.lsp.inlay_hint.get({ bufnr = 0 })", "loop, start")
end)

on_tour("rename, completion, formatting, comments and indentation", function(editor)
  editor:keys("/-> seen<CR>W:lua vim.lsp.buf.rename('déjà vu')<CR>")
  editor:expect(TEXT, 'loop -a-> "déjà vu" -b-> done')
  editor:keys("odone   -a,  b->   lo<Esc>")
  local completion = "vim.lsp.buf_request_sync(0, 'textDocument/completion',"
    .. " { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = vim.fn.line('.') - 1,"
    .. " character = vim.fn.col('.') } }, 30000)"
  editor:expect(completion, 'label = "loop"')
  editor:keys("aop<Esc>:lua vim.lsp.buf.format({ timeout_ms = 30000 })<CR>")
  editor:expect(TEXT, "\n  done -a,b-> loop\n")
  editor:keys("gccGodfa B {<CR>initial 0<CR>}<Esc>")
  editor:expect(TEXT, "\n  # done -a,b-> loop\n")
  editor:expect(TEXT, "\ndfa B {\n  initial 0\n}")
end)

on_tour(":Nerode run, and the run of a counterexample", function(editor)
  editor:keys("/initial start<CR>:Nerode run ab<CR>")
  editor:expect(FLOAT, "b → {loop, done}")
  editor:keys("Goassert Draft accepts ba<Esc>")
  editor:expect(CODES, "assertion-failed")
  editor:pick("Run")
  editor:keys("gra")
  editor:expect(FLOAT, "b → {3}")
end)

on_tour("Explain opens the steps beside the buffer", function(editor)
  editor:keys("/^dfa<CR>:Nerode explain moore<CR>")
  editor:expect("vim.bo.filetype", "markdown")
  editor:expect(TEXT, "{0,3}")
  editor:keys("gx")
  editor:expect("#_G.opened > 0 and vim.fn.readfile(_G.opened[1])", "<svg")
end)

on_tour("Explain asks for what the method needs", function(editor)
  editor:pick("u⁻¹L")
  editor:keys("/^dfa<CR>:Nerode explain residuals<CR>")
  editor:expect(TEXT, "a⁻¹L")
end)

test("an import follows the other buffer and the disk, and rename crosses files", function(start)
  local folder = vim.fs.dirname(copy_of_tour())
  vim.fn.writefile({ "Spec = a" }, folder .. "/library.auto")
  vim.fn.writefile({ 'import Spec from "library.auto"', "assert Spec accepts ab" }, folder .. "/user.auto")
  local editor = start(with_plugin(folder .. "/user.auto"))
  local of_user = CODES:gsub("get%(0%)", "get(1)")
  editor:expect(of_user, "assertion-failed")
  vim.fn.writefile({ "Spec = a(" }, folder .. "/library.auto")
  editor:expect(of_user, "import")
  editor:keys(":split %:h/library.auto<CR>$rb")
  editor:expect(of_user, "{}")
  editor:keys("0:lua vim.lsp.buf.rename('Goal')<CR>")
  editor:expect(TEXT, "Goal = ab")
  editor:expect("vim.fn.getbufline(1, 1, 2)", "assert Goal accepts")
end)

on_tour("export, then import", function(editor)
  editor:keys(":cd %:h<CR>/^dfa<CR>:Nerode export jff my draft.jff<CR>")
  editor:expect(NOTES, "wrote my draft.jff")
  editor:keys(":Nerode export jff my draft.jff<CR>")
  editor:expect(NOTES, "exists")
  editor:keys(":Nerode import my\\ draft.jff<CR>")
  editor:expect("vim.fn.expand('%:t')", "my draft.auto")
  editor:expect(CODES, "inaccessible")
  editor:keys(":Nerode export dot<CR>")
  editor:expect(TEXT, "digraph")
end)

on_tour("source.fixAll mends what was pasted", function(editor)
  editor:lua([[vim.api.nvim_buf_set_lines(0, 0, -1, false, { "δ(p, a) = q", "δ(q, b) = p" })]])
  editor:expect(CODES, "syntax")
  editor:lua([[vim.lsp.buf.code_action({ context = { only = { "source.fixAll" } }, apply = true })]])
  editor:expect(TEXT, "q -b-> p")
end)

on_tour("an import asks which picture", function(editor)
  editor:lua([[
    vim.cmd.cd("%:h")
    local picture = "\\begin{tikzpicture} \\node[state, initial] {%s}; \\end{tikzpicture}"
    vim.fn.writefile({ picture:format("first"), picture:format("second") }, "notes.tex")
    vim.ui.select = function(items, _, choose) choose(items[2], 2) end
  ]])
  editor:keys(":Nerode import notes.tex<CR>")
  editor:expect(TEXT, "initial second")
end)

on_tour("the preview follows the buffer, and keeps its picture while a line is broken", function(editor)
  local picture = "#_G.opened > 0 and vim.fn.readfile(vim.fs.dirname(_G.opened[1]) .. '/picture.js')[1]"
  editor:keys("/initial start<CR>:Nerode preview<CR>")
  editor:expect(picture, "EndsInAb")
  editor:lua("vim.api.nvim_input('odone -a-> extra<Esc>')")
  editor:expect(picture, "extra")
  editor:lua("vim.api.nvim_input('A -<Esc>')")
  assert(editor:expect(picture, '"problem"'):find("extra"))
  editor:lua("vim.api.nvim_input('/^dfa<CR>')")
  editor:expect(picture, "Draft")
end)

on_tour(":Nerode completes, and refuses what it does not know", function(editor)
  editor:expect("vim.fn.getcompletion('Nerode m', 'cmdline')", '{ "minimize" }')
  editor:expect("vim.fn.getcompletion('Nerode export ti', 'cmdline')", '{ "tikz" }')
  editor:keys(":Nerode minimise<CR>:Nerode export png<CR>:Nerode import nothing.jff<CR>")
  for _, cause in ipairs({ "`minimise`", "png", "nothing.jff" }) do
    editor:expect(NOTES, cause)
  end
end)

on_tour("a buffer that is exported or renamed is still served", function(editor)
  editor:keys("/^dfa<CR>:Nerode export dot %:r.dot<CR>")
  editor:expect(NOTES, "é tour.dot")
  editor:keys(":Nerode export table<CR>")
  editor:expect("vim.fn.expand('%:t')", "é tour-2.auto")
  editor:keys(":file renamed.auto<CR>")
  editor:expect("vim.b.nerode_name", "renamed.auto")
  editor:keys(":Nerode run ab<CR>")
  editor:expect(FLOAT, "b → {2}")
end)

test("two patterns that overlap get a string that both match", function(start)
  vim.fn.writefile({ "Hex = /[a-f\\d]+/a", "Name = /[a-z]\\w*\\d/", "assert Hex & Name is empty" }, "tokens.auto")
  local editor = start(with_plugin("tokens.auto"))
  editor:expect("vim.diagnostic.get(0)", "it accepts `a0`")
  editor:keys("K")
  editor:expect(FLOAT, "first words")
end)

test("a buffer with no name is served once it has one", function(start)
  local editor = start(with_plugin())
  editor:keys(":set ft=auto<CR>iinitial 0<Esc>:Nerode run<CR>")
  editor:expect(NOTES, "a name first")
  editor:expect("vim.b.nerode_name == ''", "true")
  editor:keys(":write fresh.auto<CR>")
  editor:expect(CODES, "no-final")
end)

test("import starts the server by itself", function(start)
  local editor = start(with_plugin())
  vim.fn.writefile({ "0 1 a a", "1" }, "one.att")
  editor:keys(":Nerode import one.att<CR>")
  editor:expect(TEXT, "0 -a-> 1")
end)

test(":checkhealth and :help", function(start)
  local editor = start(with_plugin())
  editor:keys(":checkhealth nerode<CR>")
  assert(not editor:expect(TEXT, "OK nerode "):find("ERROR"))
  editor:keys(":help :Nerode-run<CR>")
  editor:expect("vim.fn.getline('.')", ":Nerode run {word}")

  vim.fn.mkdir("doc")
  assert(vim.uv.fs_copyfile(plugin .. "/doc/nerode.txt", "doc/nerode.txt"))
  vim.cmd.helptags("doc")
  assert(vim.deep_equal(vim.fn.readfile("doc/tags"), vim.fn.readfile(plugin .. "/doc/tags")), "run :helptags")
end)

test("a missing server gets a message that says what to do", function(start)
  local elsewhere = "lua vim.lsp.config('nerode', { cmd = { 'no-such-nerode', 'lsp' } })"
  local editor = start(with_plugin("--cmd", elsewhere, copy_of_tour()))
  editor:expect(NOTES, "cargo install")
  editor:keys(":checkhealth nerode<CR>")
  editor:expect(TEXT, "the server was not found")
end)

test("it works as a package, from its subfolder", function(start)
  local checkout = vim.fn.stdpath("data") .. "/site/pack/nerode/opt/nerode"
  vim.fn.mkdir(vim.fs.dirname(checkout), "p")
  assert(vim.uv.fs_symlink(root, checkout))
  vim.fn.writefile({ 'vim.cmd.packadd("nerode/editors/nvim")' }, "init.lua")
  start({ "-u", "init.lua", copy_of_tour() }):expect(CODES, "inaccessible")
end)

local failed = 0
for _, each in ipairs(tests) do
  local editor
  local passed, failure = pcall(each.body, function(arguments)
    editor = Editor.start(arguments)
    return editor
  end)
  io.stdout:write(passed and "ok   " or "FAIL ", each.name, "\n", passed and "" or failure .. "\n")
  failed = failed + (passed and 0 or 1)
  if editor then
    editor:stop()
  end
end
io.stdout:write(("%d passed, %d failed\n"):format(#tests - failed, failed))
os.exit(failed == 0 and 0 or 1)
