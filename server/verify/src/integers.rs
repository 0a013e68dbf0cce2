//! Claims that are false for general values of n, m or k, which their author may have meant as integers.

use logand_algebra::{Budget, Exhausted, Rational};
use logand_expr::{Expr, Node, Symbol};

use crate::comparison::{Comparison, Outcome, USUAL_BITS};
use crate::{Parity, Part, Point};

/// The letters that commonly stand for integers, with or without a subscript.
const INTEGER_LETTERS: [&str; 13] = ["n", "m", "k", "j", "l", "p", "q", "r", "N", "M", "K", "\\ell", "ℓ"];
/// With more such letters than this, their parities are not varied one by one.
const MAX_VARIED: usize = 3;
/// Halves of the values that are tried. Letters take different ones, in rising and in falling order.
const HALVES: [[i64; 3]; 4] = [[1, 2, 4], [3, 1, 2], [2, 5, 3], [4, 3, 1]];

/// Whether the letter is a usual one for an integer, or stands in an exponent of a negative number: (−1)^ν.
pub(crate) fn may_be_integer(symbol: &Symbol, formula: &Expr) -> bool {
    let is_negative = |base: &Expr| base.canonical().as_number().is_some_and(Rational::is_negative);
    let alternates =
        |part: &Expr| matches!(part.node(), Node::Pow(base, power) if power.contains(symbol) && is_negative(base));
    INTEGER_LETTERS.contains(&symbol.name().split('_').next().unwrap_or_default()) || formula.walk().any(alternates)
}

/// Whether the claim holds, on a part at least, for all tried integers of some parity from 2 up. The other letters
/// keep their values in `point`.
pub(crate) fn holds_for_integers(
    comparison: &Comparison,
    point: &Point,
    budget: &Budget,
) -> Result<Option<Part>, Exhausted> {
    let parameters = point.iter().filter(|(symbol, _)| *symbol != comparison.variable).cloned();
    let (integers, others): (Point, Point) =
        parameters.partition(|(symbol, _)| may_be_integer(symbol, &comparison.sides));
    let letters: Vec<Symbol> = integers.into_iter().map(|(symbol, _)| symbol).collect();
    if letters.is_empty() {
        return Ok(None);
    }
    let all_odd = (1 << letters.len().min(MAX_VARIED)) - 1;
    let mut holding = Vec::new();
    for parities in 0..=all_odd {
        if holds_with(comparison, &letters, parities, &others, budget)? {
            holding.push(parities);
        }
    }
    let parity = match holding[..] {
        [] => return Ok(None),
        [0] => Parity::Even,
        [only] if only == all_odd => Parity::Odd,
        _ => Parity::Any,
    };
    Ok(Some(Part::Integers { letters, parity }))
}

/// Bit k of `parities` says whether the k-th letter is odd.
fn holds_with(
    comparison: &Comparison,
    letters: &[Symbol],
    parities: i64,
    others: &Point,
    budget: &Budget,
) -> Result<bool, Exhausted> {
    let mut agreeing = 0;
    for halves in HALVES {
        let value =
            |k: usize| 2 * (halves[k % MAX_VARIED] + 5 * (k / MAX_VARIED) as i64) + (parities >> (k % MAX_VARIED) & 1);
        let integers = letters.iter().enumerate().map(|(k, letter)| (letter.clone(), value(k).into()));
        let (mut holds, mut fails) = (false, false);
        for point in comparison.sampler().with_parameters(&others.iter().cloned().chain(integers).collect(), budget) {
            let outcome = comparison.at(&point, USUAL_BITS, budget)?;
            fails |= matches!(outcome, Outcome::Fails { .. });
            if matches!(outcome, Outcome::Holds { .. }) {
                holds = true;
                break;
            }
        }
        if fails && !holds {
            return Ok(false);
        }
        agreeing += usize::from(holds);
    }
    Ok(agreeing > 1)
}
