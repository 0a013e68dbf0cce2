//! What hover shows for an integral, and the action that inserts its answer.

use std::ops::Range;

use logand_algebra::Budget;
use logand_latex::Member;

use crate::claim::side::Side;
use crate::solve::{Found, attempt};
use crate::{Chain, Edit, Solution, edit, message};

/// The antiderivative of one member of a chain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// The member, in bytes from the start of the chain.
    pub range: Range<usize>,
    pub solution: Solution,
    /// Present if the chain has no answer yet.
    pub insertion: Option<Edit>,
}

/// An explanation for each member of the chain that holds an integral.
pub fn explain(chain: &Chain, budget: &Budget) -> Vec<Explanation> {
    let explain = |member: &Member| {
        let found = find(chain, member, budget);
        let insertion = found.as_ref().ok().and_then(|found| edit::insertion(chain, member, found));
        let solution = found.map_or_else(|failure| failure, |found| found.shown());
        Explanation { range: chain.place(member), solution, insertion }
    };
    chain.members.iter().filter(|member| member.formula.has_integral()).map(explain).collect()
}

fn find(chain: &Chain, member: &Member, budget: &Budget) -> Result<Found, Solution> {
    budget.check().map_err(|_| Solution::Timeout)?;
    let side = Side::new(member, budget).map_err(Solution::Unknown)?;
    let Some(integral) = edit::as_one_integral(chain, &side) else {
        let function = side.variable.as_ref().and_then(|variable| side.function(variable));
        let reason = function.map_or("It is not certain what this formula means.".into(), message::unknown_function);
        return Err(Solution::Unknown(reason));
    };
    attempt(&integral, &edit::options(chain, &integral), budget)
}
