//! A proposed antiderivative, which carries its residues and logands through sums, factors and substitutions.

use logand_algebra::Exhausted;
use logand_expr::Expr;

use crate::LogTerm;

/// What a method returns. `None`: it does not apply, or found nothing.
pub(crate) type Attempt = Result<Option<Primitive>, Exhausted>;

#[derive(Clone, Debug)]
pub(crate) struct Primitive {
    /// Its logarithms have no bars yet: `ln u` stands for `ln |u|`.
    pub value: Expr,
    pub logs: Vec<LogTerm>,
}
