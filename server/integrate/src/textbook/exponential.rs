//! Functions of one exponential: u = e^(kx). Hyperbolic functions are among them.

use std::collections::BTreeMap;

use logand_expr::{Expr, Node, Symbol};

use crate::forms::{Family, Linear, Point, common_measure, degree, in_powers_of, negated, rewrite};
use crate::primitive::{Attempt, Miss};
use crate::search::Search;

/// The formula with exponentials for its hyperbolic functions of `x`.
pub(super) fn without_hyperbolics(f: &Expr, x: &Symbol) -> Expr {
    rewrite(f, &|part| match part.node() {
        Node::Call(func, angle) if func.is_hyperbolic() && degree(angle, x) > Some(0) => {
            let (up, down, two) = (angle.exp(), negated(angle).exp(), Expr::int(2));
            Some(Family::Hyperbolic.apply(*func, &Point { sin: (&up - &down) / &two, cos: (up + down) / two }))
        }
        _ => None,
    })
}

pub(super) fn substitute(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    substitute_beside(search, &Expr::one(), f, x)
}

/// ∫ cofactor·f, where x becomes a logarithm in the cofactor.
pub(crate) fn substitute_beside(search: &mut Search, cofactor: &Expr, f: &Expr, x: &Symbol) -> Attempt {
    let f = without_hyperbolics(f, x);
    let mut powers = Vec::new();
    collect(&f, x, &mut powers)?;
    let budget = search.budget.clone();
    let logarithms: Vec<Expr> = powers.iter().map(Exponential::logarithm).collect();
    let unit = match common_measure(&logarithms, &budget)? {
        Some(unit) => unit,
        None => {
            let rates: Vec<Expr> = logarithms.iter().map(|logarithm| logarithm.derivative(x)).collect();
            common_measure(&rates, &budget)?.ok_or(Miss::Fails)? * Expr::from(x)
        }
    };
    let (rate, base) = (unit.derivative(x), &powers[0].base);
    let u = search.letter();
    let mut replacements = BTreeMap::new();
    for power in &powers {
        let count = (power.logarithm().derivative(x) / &rate).cancel(&budget)?;
        let shift = (&power.exponent - &count * &unit / power.base.ln()).substitute(x, &Expr::zero());
        replacements.insert(&power.written, Expr::from(&u).pow(&count) * power.base.pow(&shift.cancel(&budget)?));
    }
    let reduced = rewrite(&f, &|part| replacements.get(part).cloned()) / &rate;
    let value = base.pow(&(&unit / base.ln()));
    let measure = |letter: &Symbol, power: i64| {
        let (letter, power) = (Expr::from(letter), Expr::int(power));
        cofactor.substitute(x, &((letter.ln() / &power - unit.substitute(x, &Expr::zero())) / &rate)) / power / letter
    };
    // eˣ / (eˣ + e⁻ˣ) is a function of e²ˣ.
    let square = search.letter();
    match in_powers_of(&reduced, &u, 2, &Expr::from(&square)) {
        Some(even) => search.substitute(&square, &value.powi(2), &(even * measure(&square, 2))),
        None => search.substitute(&u, &value, &(reduced * measure(&u, 1))),
    }
}

/// A constant to a linear power. An integer base is not itself a power: 4ˣ is 2²ˣ.
struct Exponential {
    written: Expr,
    base: Expr,
    exponent: Expr,
}

impl Exponential {
    fn new(written: &Expr) -> Self {
        let (base, exponent) = written.as_power();
        let root = |index: u32| Some((base.as_number()?.exact_root(index)?, index));
        let (base, index) = (2..8).rev().find_map(root).map_or((base.clone(), 1), |(root, index)| (root.into(), index));
        Self { written: written.clone(), base, exponent: exponent * Expr::int(index.into()) }
    }

    fn logarithm(&self) -> Expr {
        &self.exponent * self.base.ln()
    }
}

fn collect(f: &Expr, x: &Symbol, powers: &mut Vec<Exponential>) -> Attempt<()> {
    match f.node() {
        _ if !f.contains(x) => Ok(()),
        Node::Sym(_) => Err(Miss::Fails),
        Node::Pow(base, exponent) if !base.contains(x) && Linear::of(exponent, x).is_some() => {
            powers.push(Exponential::new(f));
            Ok(())
        }
        _ => f.children().try_for_each(|child| collect(child, x, powers)),
    }
}
