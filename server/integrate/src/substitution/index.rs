//! Radicands that are powers themselves: ¹⁰√(P⁵) is √P.

use logand_algebra::Integer;
use logand_expr::{Expr, Symbol};

use crate::forms::{Radical, is_rational, radicals};
use crate::primitive::{Attempt, Miss, require};
use crate::search::Search;

/// Cancels an odd number from the index and the radicand's exponents. Odd roots are real, so that changes no sign.
pub(super) fn lower(search: &mut Search, f: &Expr, x: &Symbol) -> Attempt {
    for radical in radicals(f, x).iter().filter(|radical| is_rational(&radical.radicand, x)) {
        let Radical { radicand, index } = radical;
        let odd = index >> index.trailing_zeros();
        if odd == 1 {
            continue;
        }
        let factored = radicand.factor(&search.budget)?;
        let exponents = factored.factors().iter().filter(|part| part.contains(x)).map(|part| part.as_power().1);
        let common = exponents.fold(Integer::from(odd), |all, own| all.gcd(&own.as_i64().unwrap_or(1).into()));
        let common = common.to_i64().ok_or(Miss::Fails)?;
        if common > 1 {
            let root = |part: &Expr| {
                let (base, exponent) = part.as_power();
                base.pow(&(exponent * Expr::ratio(1, common)))
            };
            require(!factored.is_complex())?;
            let lowered = Expr::product(factored.factors().iter().map(root)).pow(&Expr::ratio(common, *index));
            return search.integrate(&radical.replace(f, &lowered), x);
        }
    }
    Err(Miss::Fails)
}
