//! Logand's integrators. A method only proposes: its answer is shaped, and then proved by the checker.

mod answer;
mod pipeline;
mod primitive;
mod rational;
mod search;
mod signs;

pub use answer::{Answer, LogTerm, Method, Options, Outcome, Roots, Unknown};
pub use pipeline::integrate;
