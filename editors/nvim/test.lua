-- Plays an author's work against the `logand` on PATH, in a real Neovim. test.sh runs it.

local TIMEOUT_MS = 20000

---Waits until `condition` holds, or fails the test.
---@param what string
---@param condition fun(): boolean
local function expect(what, condition)
  if not vim.wait(TIMEOUT_MS, condition, 10) then
    local lines = vim.api.nvim_buf_get_lines(0, 0, -1, true)
    error(("expected that %s\n%s\n%s"):format(what, table.concat(lines, "\n"), vim.inspect(vim.diagnostic.get(0))))
  end
  io.stdout:write("ok: ", what, "\n")
end

---@param keys string
local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "tx", false)
end

---@param text string
---@param part string
---@return boolean
local function has(text, part)
  return text:find(part, 1, true) ~= nil
end

---The text of the floating windows.
---@return string
local function floating_text()
  local lines = {}
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      vim.list_extend(lines, vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true))
    end
  end
  return table.concat(lines, "\n")
end

vim.cmd.set("noshowmode")
vim.lsp.enable("logand")
vim.cmd.edit("notes.md")
expect("the server attaches to notes.md", function()
  return #vim.lsp.get_clients({ name = "logand", bufnr = 0 }) == 1
end)

type_keys([[iFor 𝑥 ∈ ℝ, $\int x\sin x\,dx = x\cos x + \sin x + C$.<Esc>]])
expect("the wrong answer is flagged", function()
  return #vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) == 1
end)

local flag = assert(vim.diagnostic.get(0)[1])
expect("the flag covers the right-hand side and names its derivative", function()
  local underlined = vim.api.nvim_get_current_line():sub(flag.col + 1, flag.end_col)
  return underlined == [[x\cos x + \sin x + C]] and has(flag.message, "derivative")
end)

vim.api.nvim_win_set_cursor(0, { 1, flag.col })
vim.lsp.buf.code_action({ apply = true })
expect("the quick fix corrects it", function()
  local line = vim.api.nvim_get_current_line():gsub(" ", "")
  return line:find([[%-x\cosx.*%+C%$%.$]]) ~= nil and #vim.diagnostic.get(0) == 0
end)

type_keys([[o<CR>$\int \frac{dx}{x^2-a^2}$<Esc>0ll]])
vim.lsp.buf.hover()
expect("hover lists residues and logands", function()
  local text = floating_text():gsub(" ", "")
  return has(text, "residue") and has(text, "logand") and has(text, "1/(2a)")
end)

vim.lsp.buf.code_action({ apply = true })
expect("the action appends the antiderivative", function()
  return vim.api.nvim_get_current_line():find([[^%$\int \frac{dx}{x^2%-a^2} = .*\ln.* %+ C%$$]]) ~= nil
end)

vim.cmd("silent write")
expect("the command line proves both results", function()
  local report = vim.fn.system({ "logand", "check", "--format", "json", "notes.md" })
  return select(2, report:gsub('"verdict":"proved"', "")) == 2
end)

vim.lsp.stop_client(vim.lsp.get_clients())
expect("the server exits", function()
  return #vim.lsp.get_clients() == 0
end)
