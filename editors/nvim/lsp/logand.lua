-- With this folder's parent on 'runtimepath', `vim.lsp.enable("logand")` starts the server.

---@type vim.lsp.Config
local config = {
  cmd = { "logand", "lsp" },
  filetypes = { "markdown", "plaintex", "quarto", "rmd", "rnoweb", "tex" },
  root_markers = { ".git" },
}

return config
