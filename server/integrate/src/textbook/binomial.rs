//! Chebyshev's binomials xᵐ(a + bxⁿ)ᵖ (Sur l'intégration des différentielles irrationnelles, 1853).
//!
//! Of his three integrable cases, the substitutions for powers and linear radicands take two. This is the third,
//! where (m + 1)/n + p is an integer.

use logand_expr::{Expr, Symbol};

use crate::forms::{Linear, in_powers_of, radicals, rewrite, split_constant};
use crate::primitive::{Attempt, Miss, require};
use crate::search::Search;

/// u = ᵠ√(a + bxⁿ) / ᵠ√xⁿ. The integrand may hold any other function of xⁿ.
pub(super) fn chebyshev(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let variable = Expr::from(x);
    let mut radicals = radicals(f, x);
    radicals.retain(|radical| radical.radicand != variable);
    let [radical] = radicals.as_slice() else { return Err(Miss::Fails) };
    let (varying, fixed): (Vec<Expr>, Vec<Expr>) = radical.radicand.terms().iter().cloned().partition(|t| t.contains(x));
    let [term] = varying.as_slice() else { return Err(Miss::Fails) };
    let (term, a) = (split_constant(term, x), Expr::sum(fixed));
    let (base, n) = term.varying.as_power();
    require(base == variable && !n.contains(x) && !a.is_zero())?;

    let u = search.letter();
    let scale = variable.pow(&(&n / Expr::int(radical.index)));
    let power = a / (Expr::from(&u).powi(radical.index) - term.constant);
    let g = radical.replace(f, &(Expr::from(&u) * &scale)) * &variable;
    let reduced = rewrite(&g, &|part| {
        let (base, exponent) = part.as_power();
        (base == variable).then(|| {
            let count = (exponent / &n).cancel(&search.budget).ok().and_then(|count| count.as_i64());
            count.map_or_else(|| part.clone(), |count| power.powi(count))
        })
    });
    require(!reduced.contains(x))?;
    search.substitute(&u, &(radical.root() / scale), &(reduced * power.derivative(&u) / (n * &power)))
}

/// u = ᵠ√A / ᵠ√B for linear A and B, where the powers of the two add up to integers.
pub(super) fn two_linear_radicands(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    let radicals = radicals(f, x);
    let [first, second] = radicals.as_slice() else { return Err(Miss::Fails) };
    require(first.index == second.index)?;
    let above = Linear::of(&first.radicand, x).ok_or(Miss::Fails)?;
    let below = Linear::of(&second.radicand, x).ok_or(Miss::Fails)?;
    let (u, w) = (search.letter(), search.letter());
    let g = second.replace(&first.replace(f, &(Expr::from(&u) * Expr::from(&w))), &Expr::from(&w));
    let g = in_powers_of(&g, &w, first.index, &second.radicand).ok_or(Miss::Fails)?;
    let power = Expr::from(&u).powi(first.index);
    let inverse = (below.offset * &power - above.offset) / (above.slope - below.slope * power);
    search.substitute(&u, &(first.root() / second.root()), &(g.substitute(x, &inverse) * inverse.derivative(&u)))
}
