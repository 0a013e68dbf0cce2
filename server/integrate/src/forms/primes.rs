//! Logarithms and powers of numbers, written over primes.

use logand_algebra::Rational;
use logand_expr::{Expr, Func, Node};

/// The formula with ln 4 as 2·ln 2, ln 2x as ln 2 + ln x and 6ˣ as 2ˣ·3ˣ, if that changes it. The integrators take
/// distinct logarithms of constants to be unrelated, and this leaves no relation between those of rational numbers.
pub(crate) fn over_primes(formula: &Expr) -> Option<Expr> {
    Some(split(formula)).filter(|split| split != formula)
}

fn split(formula: &Expr) -> Expr {
    let formula = formula.map(split);
    match formula.node() {
        Node::Call(Func::Ln, argument) => {
            let (number, rest) = argument.split_coefficient();
            let unit = Expr::int(number.signum().into());
            Expr::sum(prime_powers(&number).map(|(prime, count)| count * prime.ln())) + (unit * rest).ln()
        }
        Node::Pow(base, exponent) if exponent.as_number().is_none() => match base.as_number() {
            Some(number) if number.is_positive() => {
                Expr::product(prime_powers(number).map(|(prime, count)| prime.pow(&(count * exponent))))
            }
            _ => formula.clone(),
        },
        _ => formula,
    }
}

/// The factors of `|number|`, each with its exponent.
fn prime_powers(number: &Rational) -> impl Iterator<Item = (Expr, Expr)> {
    number.small_factors().map(|(prime, count)| (Rational::from(prime).into(), Expr::int(count)))
}
