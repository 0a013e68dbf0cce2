//! Counts how an author spells things. What a command means is asked of the reader, so macros count as well.

use std::collections::{BTreeMap, HashMap};

use logand_expr::{Constant, Expr, Func, Node, Symbol};
use logand_latex::{Piece, print};

use super::words::{name, words};
use super::{INVERSE, Style, Thing, read};

/// `\log` is taken for the natural logarithm only if it is this much more frequent than `\ln`. An author who uses both
/// may well mean another base by it.
const LOG_MAJORITY: usize = 4;

/// The most frequent spelling of each thing in these formulas. Of two that are as frequent, the shorter wins.
pub(crate) fn census<'a>(formulas: impl Iterator<Item = Piece<'a>>) -> Style {
    let mut meanings: HashMap<&str, Option<Thing>> = HashMap::new();
    let mut counts: BTreeMap<(Thing, &str), usize> = BTreeMap::new();
    for formula in formulas {
        let (text, has_integral) = (formula.text, formula.has_integral());
        for (at, word) in words(text) {
            let (before, after) = (&text[..at], &text[at + word.len()..]);
            let is_inverse = word.len() > 1 && after.starts_with(INVERSE);
            let word = if is_inverse { &text[at..at + word.len() + INVERSE.len()] } else { word };
            let thing = match word {
                r"\frac" | r"\dfrac" => Some(Thing::Fraction),
                "d" if has_integral => Some(Thing::Differential),
                "e" if after.starts_with('^') => Some(Thing::Euler),
                "C" | "c" | "K" | "k" if has_integral && is_constant(word, before, after) => Some(Thing::Constant),
                _ if name(word).is_empty() || !word.contains('\\') => None,
                _ => meanings.entry(word).or_insert_with(|| meaning(word, &formula)).clone(),
            };
            // Away from integrals, or with a base, a logarithm tells nothing about the natural one.
            let is_logarithm = thing == Some(function(Func::Ln));
            if let Some(thing) = thing.filter(|_| !is_logarithm || (has_integral && !after.starts_with('_'))) {
                let weight = if is_logarithm && name(word) == "ln" { LOG_MAJORITY } else { 1 };
                *counts.entry((thing, word)).or_default() += weight;
            }
        }
    }
    let mut ranked: Vec<_> = counts.into_iter().collect();
    ranked.sort_by_key(|((_, word), count)| (*count, std::cmp::Reverse(word.len())));
    Style(ranked.into_iter().map(|((thing, word), _)| (thing, word.into())).collect())
}

/// Whether a letter ends an indefinite integral's answer as its last term, and is new there.
fn is_constant(letter: &str, before: &str, after: &str) -> bool {
    let after = after.trim_start();
    let ends = after.is_empty()
        || [".", ",", ";", "}", "&", r"\\", r"\quad", r"\qquad"].iter().any(|end| after.starts_with(end));
    let is_added = |before: &str| before.trim_end().ends_with('+');
    // One look at a long display is enough.
    let is_new = || before.len() < 1000 && words(before).all(|(_, word)| word != letter);
    ends && is_added(before)
        && is_new()
        && before.matches('{').count() <= before.matches('}').count()
        && !before.contains(r"\int_")
}

/// What a command stands for in the place of `formula`.
fn meaning(word: &str, formula: &Piece) -> Option<Thing> {
    let tried = |text: String| read(&Piece { text: &text, ..*formula });
    let sum = Expr::from(Symbol::new("x")) + Expr::int(1);
    if let Some(Node::Call(func, argument)) = tried(format!("{word}(x + 1)")).as_ref().map(Expr::node) {
        // These are printed as brackets.
        let is_named = !matches!(func, Func::Abs | Func::Floor);
        return (is_named && argument.canonical() == sum).then(|| function(*func));
    }
    if tried(word.into()) == Some(Constant::E.into()) {
        return Some(Thing::Euler);
    }
    let integral = tried(format!(r"\int t \, {word} t"))?;
    matches!(integral.node(), Node::Integral(own) if own.integrand.as_symbol() == Some(&own.variable))
        .then_some(Thing::Differential)
}

fn function(func: Func) -> Thing {
    let printed = print(&Expr::raw(Node::Call(func, Expr::from(Symbol::new("x")))));
    Thing::Function(words(&printed).next().map_or("", |(_, word)| name(word)).into())
}
