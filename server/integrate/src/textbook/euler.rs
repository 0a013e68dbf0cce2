//! Euler's substitutions, which make x and y = √(ax² + bx + c) rational in u, whatever function of them is integrated.

use logand_expr::{Expr, Symbol};
use logand_verify::Sign;

use super::quadratic::Conic;
use crate::forms::{Radical, is_rational, radicals};
use crate::primitive::{Attempt, Miss, require};
use crate::search::Search;

pub(super) fn substitute(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let budget = search.budget.clone();
    let conic = radicals(f, x).into_iter().rev().find_map(|radical| Conic::of(radical, x, &budget).ok());
    let Conic { radical, a, b, c, discriminant } = conic.ok_or(Miss::Fails)?;
    // Beside a second, independent radical the curve has a genus, which no substitution lowers.
    let is_independent = |other: &Radical| other.radicand != radical.radicand && is_rational(&other.radicand, x);
    require(!radicals(f, x).iter().any(is_independent))?;
    let letter = search.letter();
    let (u, variable, y, two) = (Expr::from(&letter), Expr::from(x), radical.root(), Expr::int(2));
    let (value, new_x, new_y);
    if search.signs.sign(&a, &budget) == Sign::Positive {
        let root = search.signs.sqrt(&a, &budget)?;
        // Follow the integrand if it holds y − √a·x.
        let holds = |sum: Expr| f.walk().any(|part| *part == sum || (part + &sum).is_zero());
        let root = if holds(&y - &root * &variable) { -root } else { root };
        new_x = (u.powi(2) - c) / (b + two * &root * &u);
        new_y = &u - &root * &new_x;
        value = y + root * variable;
    } else if !c.is_zero() && search.signs.sign(&c, &budget) == Sign::Positive {
        let root = search.signs.sqrt(&c, &budget)?;
        new_x = (b + two * &root * &u) / (u.powi(2) - a);
        new_y = &u * &new_x - &root;
        value = (y + root) / variable;
    } else {
        let width = search.signs.sqrt(&discriminant, &budget)?;
        let (near, far) = ((&width - &b) / (&two * &a), (-width - b) / (two * &a));
        new_x = (&near * u.powi(2) - &a * far) / (u.powi(2) - a);
        new_y = &u * (&new_x - &near);
        value = y / (variable - near);
    }
    let derivative = new_x.derivative(&letter).together(&budget)?;
    let reduced = radical.replace(f, &new_y.together(&budget)?).substitute(x, &new_x) * derivative;
    search.substitute(&letter, &value, &reduced)
}
