//! Compares two members of a chain under every reading. A claim is wrong only if all its readings are.

pub(crate) mod doubt;
pub(crate) mod side;

use logand_algebra::Budget;
use logand_expr::{Expr, Node, Symbol};
use logand_latex::{Reading, Signs};
use logand_verify::{Claim, Condition, Part, Reason, Verdict, check};

use crate::context::Context;
use crate::message;
use side::{Side, is_constant_letter, split_constant};

pub(crate) struct Comparison<'a> {
    pub left: &'a Side<'a>,
    pub right: &'a Side<'a>,
    pub variable: &'a Symbol,
    pub context: &'a Context,
    /// The letters that may depend on the variable, or have a value.
    pub dependent: &'a [Symbol],
}

pub(crate) enum Outcome {
    /// The checker's verdict on the reading that fared best.
    Checked { claim: Claim, verdict: Verdict },
    /// The right side is right once its letter `written` is renamed, as it has been in `claim`.
    Renamed { claim: Claim, written: Symbol },
    /// The claim was not judged, for the reason in this sentence.
    Unchecked(String),
}

/// How well a claim fares, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Wrong,
    Unchecked,
    Conditional,
    Agrees,
    Proved,
}

impl Outcome {
    pub fn standing(&self) -> Standing {
        match self {
            Self::Checked { verdict: Verdict::Proved, .. } => Standing::Proved,
            Self::Checked { verdict: Verdict::Agrees, .. } => Standing::Agrees,
            Self::Checked { verdict: Verdict::Conditional(_), .. } | Self::Renamed { .. } => Standing::Conditional,
            Self::Checked { verdict: Verdict::Wrong(_), .. } => Standing::Wrong,
            Self::Checked { verdict: Verdict::Unchecked(_), .. } | Self::Unchecked(_) => Standing::Unchecked,
        }
    }
}

/// The first of the best outcomes. An outcome after the first counts only if its claim makes sense somewhere.
fn best(mut outcomes: impl Iterator<Item = Outcome>) -> Outcome {
    let mut best = outcomes.next().unwrap_or_else(|| Outcome::Unchecked("There is nothing to compare.".into()));
    while best.standing() < Standing::Agrees
        && !matches!(best, Outcome::Checked { verdict: Verdict::Unchecked(Reason::Exhausted(_)), .. })
        && let Some(next) = outcomes.next()
    {
        let is_senseless = matches!(next, Outcome::Checked { verdict: Verdict::Unchecked(Reason::Undefined), .. });
        if next.standing() > best.standing() && !is_senseless {
            best = next;
        }
    }
    best
}

impl<'a> Comparison<'a> {
    pub fn outcome(&self, budget: &Budget) -> Outcome {
        if let Some(letter) = self.sure_function() {
            return Outcome::Unchecked(message::unknown_function(letter));
        }
        if let Some(renamed) = self.renamed(budget) {
            return renamed;
        }
        let sides = [self.left, self.right];
        let has_letter = |letter: &Symbol| sides.iter().any(|side| side.likeliest().expr.contains(letter));
        let sets = self.context.assumptions(has_letter);
        let outcome = best(sets.iter().map(|assumptions| self.under_both_signs(assumptions, budget)));
        let is_derivative_right = outcome.standing() >= Standing::Agrees
            || matches!(outcome, Outcome::Checked { verdict: Verdict::Conditional(Part::NotReal { .. }), .. });
        if is_derivative_right { outcome } else { self.doubt().map_or(outcome, Outcome::Unchecked) }
    }

    /// The side that poses the integral, and the side that answers it.
    pub fn question_and_answer(&self) -> [&'a Side<'a>; 2] {
        let is_reversed = self.left.variable.is_none() && self.right.variable.is_some();
        if is_reversed { [self.right, self.left] } else { [self.left, self.right] }
    }

    /// With `±` on both sides there are two claims. On one side alone, it says that one of the signs is right.
    fn under_both_signs(&self, assumptions: &[Condition], budget: &Budget) -> Outcome {
        let under = |signs| self.under_all_readings(signs, assumptions, budget);
        match (self.left.has_two_signs(), self.right.has_two_signs()) {
            (false, false) => under(Signs::Upper),
            (true, true) => std::cmp::min_by_key(under(Signs::Upper), under(Signs::Lower), Outcome::standing),
            _ => best([Signs::Upper, Signs::Lower].into_iter().map(under)),
        }
    }

    fn under_all_readings(&self, signs: Signs, assumptions: &[Condition], budget: &Budget) -> Outcome {
        let rights = self.right.readings(signs);
        let pairs = self.left.readings(signs).iter().flat_map(|left| rights.iter().map(move |right| (left, right)));
        best(pairs.map(|(left, right)| self.under(left, right, assumptions, budget)))
    }

    fn claim(&self, left: &Expr, right: &Expr, assumptions: &[Condition]) -> Claim {
        let [left, right] = [left, right].map(|side| split_constant(side, self.variable).rest);
        Claim { left, right, variable: self.variable.clone(), assumptions: assumptions.to_vec() }
    }

    fn under(&self, left: &Reading, right: &Reading, assumptions: &[Condition], budget: &Budget) -> Outcome {
        let claim = self.claim(&left.expr, &right.expr, assumptions);
        let verdict = check(&claim, budget);
        if let Verdict::Wrong(counterexample) = &verdict {
            let decimals = [left.decimals.as_slice(), &right.decimals].concat();
            let negated = Expr::raw(Node::Mul(vec![Expr::int(-1), claim.right.clone()]));
            let difference = Expr::raw(Node::Add(vec![claim.left.clone(), negated]));
            if doubt::may_be_rounding(&difference, &decimals, self.variable, &counterexample.point) {
                return Outcome::Unchecked("This is not exact, but its decimals may have been rounded.".into());
            }
        }
        Outcome::Checked { claim, verdict }
    }

    /// The outcome for an answer that is right but for the name of its variable.
    fn renamed(&self, budget: &Budget) -> Option<Outcome> {
        let (question, answer) = (&self.left.likeliest().expr, &self.right.likeliest().expr);
        if self.left.variable.is_none() || self.right.variable.is_some() || answer.contains(self.variable) {
            return None;
        }
        let new: Vec<_> = self.letters(answer).difference(&self.letters(question)).cloned().collect();
        let [written] = new.as_slice() else { return None };
        if is_constant_letter(written)
            || self.dependent.contains(written)
            || self.left.function(self.variable).is_some()
        {
            return None;
        }
        let claim = self.claim(question, &rename(answer, written, self.variable), &[]);
        let holds = matches!(check(&claim, budget), Verdict::Proved | Verdict::Agrees | Verdict::Conditional(_));
        holds.then(|| Outcome::Renamed { claim, written: written.clone() })
    }
}

fn rename(expr: &Expr, old: &Symbol, new: &Symbol) -> Expr {
    if expr.as_symbol() == Some(old) { new.into() } else { expr.map_raw(|child| rename(child, old, new)) }
}
