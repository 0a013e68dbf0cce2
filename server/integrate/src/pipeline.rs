//! Tries the methods in turn, shapes what they propose, and lets only a proved answer through.

use logand_algebra::{Budget, Exhausted};
use logand_expr::{Expr, Symbol};
use logand_verify::{Condition, Rejection, Verified, prove};

use crate::conditions::divisors;
use crate::primitive::{Miss, Primitive};
use crate::search::Search;
use crate::shape::Shaper;
use crate::signs::Signs;
use crate::{Answer, Method, Options, Outcome, Unknown};

/// The share of the remaining time for a step that only makes an answer better.
const POLISH_SHARE: f64 = 0.2;

/// Finds an antiderivative of `integrand`, as it was written, and proves it.
pub fn integrate(integrand: &Expr, variable: &Symbol, options: &Options, budget: &Budget) -> Outcome {
    let problem = Problem { integrand, canonical: integrand.canonical(), variable, options, budget };
    let mut outcome = Outcome::Unknown(Unknown::NoMethod);
    for &method in Method::ALL.iter().filter(|&&method| options.method.is_none_or(|only| only == method)) {
        match problem.solve(method) {
            Ok(Some(answer)) => return Outcome::Solved(answer),
            Ok(None) => {}
            Err(Rejection::Exhausted(Exhausted::Size)) => outcome = Outcome::Unknown(Unknown::TooLarge),
            Err(Rejection::Exhausted(_)) => outcome = Outcome::Timeout,
            Err(_) => outcome = Outcome::Unknown(Unknown::Unproved),
        }
    }
    outcome
}

struct Problem<'a> {
    integrand: &'a Expr,
    canonical: Expr,
    variable: &'a Symbol,
    options: &'a Options,
    budget: &'a Budget,
}

impl Problem<'_> {
    fn solve(&self, method: Method) -> Result<Option<Answer>, Rejection> {
        let signs = Signs::new(self.integrand, self.variable, &self.options.assumptions);
        let mut search = Search::new(signs, self.options.method, self.budget.clone());
        match search.run(method, &self.canonical, self.variable) {
            Ok(proposal) => self.accept(method, &proposal, &search.signs).map(Some),
            Err(Miss::Fails) => Ok(None),
            Err(Miss::Exhausted(cause)) => Err(Rejection::Exhausted(cause)),
        }
    }

    /// Proves the shaped proposal, or failing that the proposal as it came.
    fn accept(&self, method: Method, proposal: &Primitive, signs: &Signs) -> Result<Answer, Rejection> {
        let shaper = || Shaper::new(&self.canonical, self.variable, signs, self.budget.slice(POLISH_SHARE));
        let shaped = shaper().shorten(&proposal.value).unwrap_or_else(|_| proposal.value.clone());
        let prove = |value| self.prove_with_fewest(&shaper().add_bars(value), signs.chosen());
        let verified = match prove(&shaped) {
            Err(Rejection::False | Rejection::Unproved) if shaped != proposal.value => prove(&proposal.value),
            result => result,
        }?;
        let conditions =
            verified.conditions().iter().filter(|c| !self.options.assumptions.contains(c)).cloned().collect();
        let logs = proposal.logs.iter().map(|log| shaper().log_term(log).unwrap_or_else(|_| log.clone())).collect();
        Ok(Answer { verified, conditions, method, logs })
    }

    /// Proves an antiderivative under the chosen signs, then drops each sign without which the proof still stands.
    fn prove_with_fewest(&self, antiderivative: &Expr, chosen: &[Condition]) -> Result<Verified, Rejection> {
        let mut needed = chosen.to_vec();
        let mut best = self.prove(antiderivative, &needed, self.budget)?;
        for condition in chosen.iter().rev() {
            let fewer: Vec<Condition> = needed.iter().filter(|other| *other != condition).cloned().collect();
            if let Ok(verified) = self.prove(antiderivative, &fewer, &self.budget.slice(POLISH_SHARE))
                && (verified.is_real() || !best.is_real())
            {
                (best, needed) = (verified, fewer);
            }
        }
        Ok(best)
    }

    fn prove(&self, antiderivative: &Expr, signs: &[Condition], budget: &Budget) -> Result<Verified, Rejection> {
        let mut conditions = [&self.options.assumptions, signs].concat();
        let divisors = divisors(antiderivative, &self.canonical, self.variable, &conditions, budget);
        conditions.extend(divisors.map_err(Rejection::Exhausted)?.into_iter().map(Condition::NonZero));
        prove(self.integrand, antiderivative, self.variable, &conditions, budget)
    }
}
