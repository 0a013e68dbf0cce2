//! `shutdown` and `exit`. Left to itself, tower-lsp waits after `exit` until standard input closes.

use std::process::ExitCode;
use std::task::{Context, Poll};

use futures::channel::oneshot;
use futures::future::{self, BoxFuture, FutureExt};
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::{ExitedError, LanguageServer, LspService};
use tower_service::Service;

/// Passes every message on to the server except `exit`, which it reports with the exit code.
pub struct Lifecycle<S> {
    server: LspService<S>,
    shut_down: bool,
    exit: Option<oneshot::Sender<ExitCode>>,
}

impl<S> Lifecycle<S> {
    pub fn new(server: LspService<S>, exit: oneshot::Sender<ExitCode>) -> Self {
        Self { server, shut_down: false, exit: Some(exit) }
    }
}

impl<S: LanguageServer> Service<Request> for Lifecycle<S> {
    type Response = Option<Response>;
    type Error = ExitedError;
    type Future = BoxFuture<'static, Result<Self::Response, Self::Error>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), Self::Error>> {
        self.server.poll_ready(context)
    }

    fn call(&mut self, request: Request) -> Self::Future {
        match (request.method(), request.id()) {
            ("shutdown", Some(id)) => {
                self.shut_down = true;
                // Some clients send `"params": null`, which tower-lsp refuses.
                self.server.call(Request::build("shutdown").id(id.clone()).finish())
            }
            ("exit", _) => {
                let code = if self.shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE };
                if let Some(exit) = self.exit.take() {
                    // Nobody listens only if the server is ending already.
                    let _ = exit.send(code);
                }
                future::ok(None).boxed()
            }
            _ => self.server.call(request),
        }
    }
}
