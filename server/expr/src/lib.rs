//! Logand's formula tree, with its derivative, values and normal forms.
//!
//! Letters are real, and so are odd roots of real numbers. Everything else takes its principal value.

mod canonical;
mod derivative;
pub mod eval;
mod fraction;
mod func;
mod rewrite;
mod symbol;
mod tree;

pub use fraction::Indeterminates;
pub use func::Func;
pub use symbol::Symbol;
pub use tree::{Constant, Expr, Integral, Limit, Limits, Node, RootSum};
