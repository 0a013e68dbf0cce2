//! Changes of variable for a logarithm ln(c·wⁿ), whatever c and n are.

use logand_expr::{Expr, Func, Node, Symbol};

use super::fractions::PartialFractions;
use crate::forms::{is_polynomial, split_constant};
use crate::primitive::{Attempt, Miss, Primitive, require};
use crate::search::Search;
use crate::textbook::{only_call, power_of_variable};

/// u = ln(c·wⁿ), for a linear or linear-fractional w. Powers of w become exponentials: 1 / ln x gives eᵘ/u.
pub(super) fn substitute(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let (call, _, argument) = only_call(f, x, |func| func == Func::Ln)?;
    let (u, letter) = (search.letter(), search.letter());
    let g = split_constant(&f.replace(call, &Expr::from(&u)), x);
    require(!g.varying.contains(&u) && !is_polynomial(&g.constant, &u))?;
    let budget = &search.budget.clone();
    let rate = call.derivative(x).together(budget)?;
    let PartialFractions { poles, .. } = PartialFractions::of(search, &rate, x)?;
    let w = Expr::from(&letter);
    let (value, inverse) = match &poles[..] {
        [only] => (only.linear.clone(), &only.root + &w / &only.slope),
        [above, below] => {
            let ratio = &w * &below.slope / &above.slope;
            (&above.linear / &below.linear, (&above.root - &below.root * &ratio) / (Expr::one() - ratio))
        }
        _ => return Err(Miss::Fails),
    };
    let n = (&rate * &value / value.derivative(x)).together(budget)?;
    require(!n.contains(x) && !value.is_complex())?;
    let powers = (g.varying / rate).replace(&value, &w).substitute(x, &inverse).cancel(budget)?.expand(budget)?;
    let mut total = Primitive::plain(Expr::zero());
    for power in powers.terms() {
        let growth = (power.derivative(&letter) * &w / power / &n).together(budget)?;
        require(!growth.contains(&letter))?;
        // The quotient of the power of w and that of the argument is locally constant.
        let step = power.substitute(&letter, &value) / argument.pow(&growth);
        total = total + search.substitute(&u, call, &((growth * Expr::from(&u)).exp() * &g.constant))?.scale(&step);
    }
    Ok(total)
}

/// u = xᵏ, where the rest of the integrand allows it: ln(c·xⁿ) is a multiple of ln xᵏ plus a constant.
pub(super) fn of_power(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let (call, ..) = only_call(f, x, |func| func == Func::Ln)?;
    let n = (call.derivative(x) * Expr::from(x)).together(&search.budget)?;
    require(!n.contains(x))?;
    let sums = f.walk().filter(|part| matches!(part.node(), Node::Add(_))).flat_map(Expr::terms);
    let powers = sums.map(|term| split_constant(term, x).varying).filter(|power| power.as_power().0 == x.into());
    let power = powers.min().ok_or(Miss::Fails)?;
    let (known, constant) = (n / power.as_power().1 * power.ln(), search.letter());
    let found = power_of_variable(search, &f.replace(call, &(&known + Expr::from(&constant))), x)?;
    found.try_map(|value| Ok(value.substitute(&constant, &(call - &known))))
}
