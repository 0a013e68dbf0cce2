//! The commands for a terminal.

pub mod check;
mod human;
pub mod integrate;
mod json;
mod sources;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use crate::worker;

/// How a command ends. The worst status of its parts counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// A claim is wrong, or an integral has no answer.
    Failure = 1,
    /// The command could not do its job.
    Trouble = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Runs a command in a pool of threads with deep stacks.
pub fn on_workers(command: impl FnOnce() -> io::Result<Status> + Send) -> io::Result<ExitCode> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(worker::parallelism()).stack_size(worker::STACK_SIZE);
    pool.build().map_err(io::Error::other)?.install(command).map(ExitCode::from)
}

pub fn complain(message: impl Display) {
    // There is nowhere left to report a failure of this.
    let _ = writeln!(io::stderr(), "logand: {message}");
}
