//! The language server.
//!
//! All messages are handled on one thread, and an edit is applied before its handler first waits, so edits keep their
//! order. Everything that takes time is a [`jobs::Job`] on a worker thread.

mod actions;
mod configuration;
mod diagnostics;
mod hover;
mod jobs;
mod lifecycle;
mod macros;
mod revision;
mod server;
mod text;
mod workspace;

use std::io;
use std::pin::pin;
use std::process::ExitCode;

use futures::channel::oneshot;
use futures::future::{Either, select};
use tower_lsp::LspService;

use crate::worker;

/// Serves one editor on standard input and output, until it sends `exit` or hangs up.
pub fn run() -> io::Result<ExitCode> {
    let mut builder = tokio::runtime::Builder::new_current_thread();
    let runtime = builder.enable_time().thread_stack_size(worker::STACK_SIZE).build()?;
    let code = runtime.block_on(async {
        let (service, socket) = LspService::new(server::Server::new);
        let (exit, exited) = oneshot::channel();
        // With a limit, that many slow requests would hold up the edit that makes them needless.
        let transport = tower_lsp::Server::new(tokio::io::stdin(), tokio::io::stdout(), socket);
        let serving = transport.concurrency_level(usize::MAX).serve(lifecycle::Lifecycle::new(service, exit));
        match select(exited, pin!(serving)).await {
            Either::Left((Ok(code), _)) => code,
            _ => ExitCode::FAILURE,
        }
    });
    // The thread that reads standard input cannot be interrupted.
    runtime.shutdown_background();
    Ok(code)
}
