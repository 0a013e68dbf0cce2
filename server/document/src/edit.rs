//! Fixes and insertions. Each writes the LaTeX of a [`Verified`] antiderivative, and nothing else.

use logand_algebra::Budget;
use logand_expr::{Expr, Func, Integral, Node, Symbol};
use logand_integrate::Options;
use logand_latex::{Member, print, unicode};
use logand_verify::{Claim, Condition, Domain, Part, Sign, Verdict, Verified, prove};

use crate::claim::side::{Side, integrals, split_constant};
use crate::claim::{Comparison, Outcome};
use crate::solve::{Found, attempt, faithful_latex};
use crate::{Chain, Edit, message};

/// What may stand for an answer that is still to come.
const BLANKS: [&str; 5] = ["?", "\\ldots", "\\dots", "\\cdots", "…"];

/// The one integral that a side with integrals equals, if its meaning is certain.
pub(crate) fn as_one_integral(chain: &Chain, side: &Side) -> Option<Integral> {
    let variable = side.variable.clone()?;
    let whole = split_constant(side.certain(&variable)?, &variable).rest;
    // A letter that has been given a formula need not be constant.
    if chain.context().defined.iter().any(|letter| *letter != variable && whole.contains(letter)) {
        return None;
    }
    let integrand = match whole.node() {
        Node::Integral(integral) => integral.integrand.clone(),
        _ => whole.canonical().derivative(&variable),
    };
    let is_plain = integrals(&integrand).next().is_none();
    is_plain.then_some(Integral { integrand, variable, limits: None })
}

/// The conditions that follow the chain and speak of this integral.
pub(crate) fn options(chain: &Chain, integral: &Integral) -> Options {
    let has_letter = |letter: &Symbol| *letter == integral.variable || integral.integrand.contains(letter);
    Options { assumptions: chain.context().assumptions(has_letter).swap_remove(0), ..Options::default() }
}

/// The edit that makes a flagged closed form equal to `question`. A step that still holds an integral gets none, for
/// replacing it would throw away the author's working.
pub(crate) fn fix(
    chain: &Chain,
    question: &Side,
    comparison: &Comparison,
    outcome: &Outcome,
    budget: &Budget,
) -> Option<Edit> {
    let [_, answer] = comparison.question_and_answer();
    if answer.variable.is_some() || answer.has_two_signs() || !can_replace(chain.source(answer.member)) {
        return None;
    }
    let integral = as_one_integral(chain, question)?;
    let (variable, options) = (&integral.variable, options(chain, &integral));
    let split = split_constant(&answer.likeliest().expr, variable);
    // The author's own formula, slightly changed, is better than a new one.
    let (mended, is_wrong) = match outcome {
        Outcome::Renamed { claim, .. } => (Some(claim.right.canonical()), false),
        Outcome::Checked { verdict: Verdict::Wrong(_), .. } => (rescaled(&integral, &split.rest, budget), true),
        Outcome::Checked { verdict: Verdict::Conditional(Part::NotReal { .. } | Part::Region { .. }), .. } => {
            let domain = Domain::of(&integral.integrand, &options.assumptions);
            (Some(with_bars(&split.rest.canonical(), &domain, budget)), false)
        }
        _ => return None,
    };
    let own =
        mended.and_then(|mended| prove(&integral.integrand, &mended, variable, &options.assumptions, budget).ok());
    let (verified, conditions) = match own.filter(Verified::is_real) {
        Some(verified) => (verified, Vec::new()),
        None => {
            attempt(&integral, &options, budget).ok().map(|found| (found.answer.verified, found.answer.conditions))?
        }
    };
    // A hint is not worth an answer that also holds on a part only.
    if !is_wrong && (!verified.is_real() || conditions.iter().any(|c| matches!(c, Condition::Positive(_)))) {
        return None;
    }
    let constant = split.constant.filter(|c| c.as_symbol().is_some_and(|c| !integral.integrand.contains(c)));
    let constant = constant.unwrap_or_else(|| new_constant(&verified));
    let text = format!("{} + {}", faithful_latex(&verified)?, print(&constant));
    Some(Edit {
        title: title("Replace with", &verified, &constant, &conditions),
        range: chain.place(answer.member),
        text,
    })
}

/// The edit that writes the answer after `question`, if the chain ends with that or with a blank.
pub(crate) fn insertion(chain: &Chain, question: &Member, found: &Found) -> Option<Edit> {
    let verified = &found.answer.verified;
    let constant = new_constant(verified);
    let answer = format!("{} + {}", found.latex, print(&constant));
    let (range, text) = match chain.members.as_slice() {
        _ if chain.is_followed() => return None,
        [.., last] if std::ptr::eq(last, question) => {
            let end = chain.place(last).end;
            (end..end, format!(" = {answer}"))
        }
        [.., before, last] if std::ptr::eq(before, question) && !last.maybe_cut => match chain.source(last) {
            "" => (chain.place(last), format!(" {answer}")),
            blank if BLANKS.contains(&blank) => (chain.place(last), answer),
            _ => return None,
        },
        _ => return None,
    };
    Some(Edit { title: title("Insert", verified, &constant, &found.answer.conditions), range, text })
}

pub(crate) fn new_constant(verified: &Verified) -> Expr {
    Symbol::fresh("C", |letter| letter == verified.variable() || verified.integrand().contains(letter)).into()
}

fn title(verb: &str, verified: &Verified, constant: &Expr, conditions: &[Condition]) -> String {
    let formula = format!("{} + {}", unicode(verified.antiderivative()), unicode(constant));
    let formula = if formula.chars().count() <= 60 { &formula } else { "the proved antiderivative" };
    match conditions {
        [] => format!("{verb} {formula}"),
        _ => format!("{verb} {formula} (for {})", message::conditions(conditions)),
    }
}

/// Whether the document stays whole, and loses nothing but mathematics, when this text is taken out of it.
fn can_replace(source: &str) -> bool {
    let count = |part| source.matches(part).count();
    let is_balanced = count("{") == count("}") && count("\\left") == count("\\right");
    let precious = ["$", "%", "`", "\\]", "\\)", "\\label", "\\tag", "\\intertext", "\\begin", "\\end"];
    is_balanced && !precious.iter().any(|part| source.contains(part))
}

fn rescaled(integral: &Integral, answer: &Expr, budget: &Budget) -> Option<Expr> {
    let left = Expr::raw(Node::Integral(integral.clone()));
    let claim = Claim { left, right: answer.clone(), variable: integral.variable.clone(), assumptions: Vec::new() };
    let factor = message::missing_factor(&claim, budget)?;
    Some(Expr::sum(answer.canonical().terms().iter().map(|term| term * &factor)))
}

/// Puts bars around each argument of a logarithm that may be negative.
fn with_bars(expr: &Expr, domain: &Domain, budget: &Budget) -> Expr {
    let changed = expr.map(|child| with_bars(child, domain, budget));
    match changed.as_call(Func::Ln) {
        Some(argument) if domain.sign(argument, budget) != Some(Sign::Positive) => {
            Expr::call(Func::Ln, Expr::call(Func::Abs, argument.clone()))
        }
        _ => changed,
    }
}
