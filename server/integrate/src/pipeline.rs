//! Tries the methods in turn, shapes what they propose, and lets only a proved answer through.

use std::collections::VecDeque;

use logand_algebra::{Budget, Exhausted};
use logand_expr::{Expr, Symbol};
use logand_verify::{Condition, Domain, Rejection, Sign, Verified, prove};

use crate::conditions::divisors;
use crate::forms::over_primes;
use crate::primitive::{Miss, Primitive};
use crate::schedule::Stage;
use crate::search::Search;
use crate::shape::Shaper;
use crate::signs::Signs;
use crate::{Answer, Method, Options, Outcome, Unknown, risch, trager, transfer};

/// The share of the remaining time for a step that only makes an answer better.
const POLISH_SHARE: f64 = 0.2;
/// The most conditions that are added to make an answer real.
const MOST_ADDED_SIGNS: usize = 3;
/// The share for the proof of a shaped answer. The rest is kept for the answer as it came.
const SHAPED_PROOF_SHARE: f64 = 0.7;
/// The least share in a stage's last turn. The rest is kept for the proof.
const LAST_SHARE: f64 = 0.9;

/// Finds an antiderivative of `integrand`, as it was written, and proves it.
pub fn integrate(integrand: &Expr, variable: &Symbol, options: &Options, budget: &Budget) -> Outcome {
    let problem = Problem { integrand, canonical: integrand.canonical(), variable, options, budget };
    let mut elementary = elementary(&problem);
    if matches!(elementary, Outcome::Unknown(_))
        && let Some(canonical) = over_primes(&problem.canonical)
        && let decided @ (Outcome::Solved(_) | Outcome::Nonelementary(_)) =
            self::elementary(&Problem { canonical, ..problem })
    {
        elementary = decided;
    }
    let proof = match elementary {
        Outcome::Solved(_) => return elementary,
        Outcome::Nonelementary(proof) if proof.obstacle.is_on_curve() => return elementary,
        Outcome::Nonelementary(proof) => Some(proof),
        _ => None,
    };
    if options.method.is_some_and(|only| only != Stage::Special.method()) {
        return elementary;
    }
    // A proof is an answer already, and does not wait long for a better one.
    match problem.solve(Turn { stage: Stage::Special, is_last: proof.is_none() }) {
        Ok(Some(Outcome::Solved(answer))) => {
            Outcome::Solved(Answer { nonelementary: proof.filter(|_| answer.is_special()), ..answer })
        }
        _ => elementary,
    }
}

fn elementary(problem: &Problem) -> Outcome {
    let Problem { variable, options, .. } = problem;
    let mut outcome = Outcome::Unknown(Unknown::NoMethod);
    let mut turns: VecDeque<Turn> = Stage::ordered(&problem.canonical, variable)
        .into_iter()
        .filter(|stage| options.method.is_none_or(|only| only == stage.method()))
        .map(|stage| Turn { stage, is_last: options.method.is_some() })
        .collect();
    while let Some(turn) = turns.pop_front() {
        let result = problem.solve(turn);
        if result == Err(Rejection::Exhausted(Exhausted::Time)) && !turn.is_last {
            turns.push_back(Turn { is_last: true, ..turn });
            continue;
        }
        match result {
            Ok(Some(doubt @ Outcome::Unknown(_))) => outcome = doubt,
            Ok(Some(decided)) => return decided,
            Ok(None) => {}
            Err(_) if outcome == Outcome::Timeout => {}
            Err(Rejection::Exhausted(Exhausted::Size)) => outcome = Outcome::Unknown(Unknown::TooLarge),
            Err(Rejection::Exhausted(_)) => outcome = Outcome::Timeout,
            Err(_) => outcome = Outcome::Unknown(Unknown::Unproved),
        }
    }
    outcome
}

/// A stage that runs out of its share gets a last turn after the others, with what they have left.
#[derive(Clone, Copy)]
struct Turn {
    stage: Stage,
    is_last: bool,
}

struct Problem<'a> {
    integrand: &'a Expr,
    canonical: Expr,
    variable: &'a Symbol,
    options: &'a Options,
    budget: &'a Budget,
}

impl Problem<'_> {
    fn solve(&self, Turn { stage, is_last }: Turn) -> Result<Option<Outcome>, Rejection> {
        if matches!(stage, Stage::Refute(_) | Stage::Transfer) {
            return self.refute(stage, is_last);
        }
        let signs = Signs::new(self.integrand, self.variable, &self.options.assumptions);
        let least_share = if is_last { LAST_SHARE } else { 0.0 };
        let mut search = Search::new(signs, self.options.method, self.budget.clone()).with_least_share(least_share);
        let (f, x) = (&self.canonical, self.variable);
        let found = search.run(stage, f, x);
        match found {
            Ok(proposal) => {
                let answer = self.accept(search.hard_method.unwrap_or(stage.method()), &proposal, &search.signs)?;
                Ok(Some(Outcome::Solved(answer)))
            }
            Err(Miss::Fails) if search.ran_out => Err(Rejection::Exhausted(Exhausted::Time)),
            Err(Miss::Fails) => Ok(None),
            Err(Miss::Exhausted(cause)) => Err(Rejection::Exhausted(cause)),
        }
    }

    /// Asks each decision procedure about the whole integrand. Nothing else makes an [`Outcome::Nonelementary`].
    fn refute(&self, stage: Stage, is_last: bool) -> Result<Option<Outcome>, Rejection> {
        let (f, x) = (&self.canonical, self.variable);
        // The canonical form takes odd roots to be real, which they need not be next to i.
        if self.integrand.is_complex() && self.integrand.walk().any(|part| self.may_be_odd_root_of_negative(part)) {
            return Ok(None);
        }
        let budget = self.budget.slice(if is_last { LAST_SHARE } else { stage.share(f, x) });
        let decision = match stage {
            Stage::Refute(Method::Risch) => risch::refute(f, x, &budget),
            Stage::Transfer => transfer::refute(f, x, &budget).map(Outcome::Nonelementary),
            _ => trager::refute(f, x, &budget).map(Outcome::Nonelementary),
        };
        match decision {
            Ok(outcome) => Ok(Some(outcome)),
            Err(Miss::Fails) => Ok(None),
            Err(Miss::Exhausted(cause)) => Err(Rejection::Exhausted(cause)),
        }
    }

    fn may_be_odd_root_of_negative(&self, part: &Expr) -> bool {
        let base = part.as_power().0;
        part.is_odd_root()
            && !base.is_complex()
            && Domain::of(&Expr::one(), &self.options.assumptions).sign(&base, self.budget) != Some(Sign::Positive)
    }

    /// Proves the shaped proposal, or failing that the proposal as it came.
    fn accept(&self, method: Method, proposal: &Primitive, signs: &Signs) -> Result<Answer, Rejection> {
        let shaper = || Shaper::new(&self.canonical, self.variable, signs, self.budget.slice(POLISH_SHARE));
        let shaped = shaper().shorten(&proposal.value).unwrap_or_else(|_| proposal.value.clone());
        let prove = |value, share| self.prove_with_fewest(&shaper().add_bars(value), signs.chosen(), share);
        let verified = if shaped == proposal.value {
            prove(&shaped, 1.0)
        } else {
            prove(&shaped, SHAPED_PROOF_SHARE).or_else(|_| prove(&proposal.value, 1.0))
        }?;
        let conditions =
            verified.conditions().iter().filter(|c| !self.options.assumptions.contains(c)).cloned().collect();
        let shaper = shaper();
        let logs = proposal.logs.iter().map(|log| shaper.log_term(log).unwrap_or_else(|_| log.clone())).collect();
        Ok(Answer { verified, conditions, method, logs, nonelementary: None })
    }

    /// Proves an antiderivative under the chosen signs, then drops each sign without which the proof still stands.
    fn prove_with_fewest(
        &self,
        antiderivative: &Expr,
        chosen: &[Condition],
        share: f64,
    ) -> Result<Verified, Rejection> {
        let mut needed = chosen.to_vec();
        let mut best = self.prove(antiderivative, &needed, &self.budget.slice(share))?;
        if let Some((real, signs)) = self.made_real(&best, chosen) {
            (best, needed) = (real, signs);
        }
        let polish = self.budget.slice(POLISH_SHARE);
        for condition in needed.clone().iter().rev() {
            let fewer: Vec<Condition> = needed.iter().filter(|other| *other != condition).cloned().collect();
            if let Ok(verified) = self.prove(antiderivative, &fewer, &polish)
                && (verified.is_real() || !best.is_real())
            {
                (best, needed) = (verified, fewer);
            }
        }
        Ok(best)
    }

    /// The answer under further signs of its parameters, and all its signs, if it lacks only those to be real.
    fn made_real(&self, verified: &Verified, chosen: &[Condition]) -> Option<(Verified, Vec<Condition>)> {
        let (mut verified, mut signs) = (verified.clone(), chosen.to_vec());
        for _ in 0..MOST_ADDED_SIGNS {
            let is_constant = |need: &&Condition| matches!(need, Condition::Positive(v) if !v.contains(self.variable));
            signs.push(verified.needs().iter().find(is_constant)?.clone());
            verified = self.prove(verified.antiderivative(), &signs, &self.budget.slice(POLISH_SHARE)).ok()?;
            if verified.is_real() {
                return Some((verified, signs));
            }
        }
        None
    }

    fn prove(&self, antiderivative: &Expr, signs: &[Condition], budget: &Budget) -> Result<Verified, Rejection> {
        let mut conditions = [&self.options.assumptions, signs].concat();
        let divisors = divisors(antiderivative, &self.canonical, self.variable, &conditions, budget);
        conditions.extend(divisors.map_err(Rejection::Exhausted)?.into_iter().map(Condition::NonZero));
        prove(self.integrand, antiderivative, self.variable, &conditions, budget)
    }
}
