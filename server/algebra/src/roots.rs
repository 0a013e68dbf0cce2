//! Real roots of integer polynomials, isolated by Descartes' rule of signs and bisection (Collins and Akritas, 1976).

use std::collections::BTreeSet;

use crate::{Budget, Exhausted, Integer, Poly, Rational};

/// A real algebraic number: the only root of an irreducible polynomial between two rational numbers.
#[derive(Clone, Debug)]
pub struct RealRoot {
    polynomial: Poly,
    lower: Rational,
    upper: Rational,
}

impl RealRoot {
    /// The irreducible polynomial.
    pub fn polynomial(&self) -> &Poly {
        &self.polynomial
    }

    /// A lower bound. It equals the upper one exactly if the root is rational.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// An upper bound.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }

    /// Halves the distance between the bounds.
    pub fn refine(&mut self) {
        let middle = (&self.lower + &self.upper) / Rational::from(2);
        let sign = |at: &Rational| self.polynomial.evaluate(|_| at.clone()).signum();
        if sign(&middle) == sign(&self.lower) {
            self.lower = middle;
        } else {
            self.upper = middle;
        }
    }

    fn width(&self) -> Rational {
        &self.upper - &self.lower
    }
}

/// The distinct real roots of polynomials in `variable` alone, in increasing order. Zero polynomials are skipped.
///
/// Each root's interval is at most 1/4 wide, and much narrower than the gap to the next.
pub fn real_roots(polys: &[Poly], variable: usize, budget: &Budget) -> Result<Vec<RealRoot>, Exhausted> {
    let mut irreducible = BTreeSet::new();
    for poly in polys {
        debug_assert!(poly.variables().iter().all(|&v| v == variable));
        irreducible.extend(poly.factor(budget)?.factors.into_iter().map(|factor| factor.base));
    }
    let mut roots = Vec::new();
    for polynomial in &irreducible {
        isolate(polynomial, &mut roots, budget)?;
    }
    loop {
        roots.sort_by(|a, b| a.lower.cmp(&b.lower));
        let gap = |left: usize| Some(&roots.get(left.checked_add(1)?)?.lower - &roots[left].upper);
        let is_wide = |&index: &usize| {
            let rooms = [gap(index.wrapping_sub(1)), gap(index), Some(Rational::ONE)];
            rooms.into_iter().flatten().any(|room| roots[index].width() * Rational::from(4) >= room)
        };
        let wide: Vec<usize> = (0..roots.len()).filter(is_wide).collect();
        if wide.is_empty() {
            return Ok(roots);
        }
        for index in wide {
            budget.check()?;
            roots[index].refine();
        }
    }
}

/// One simple rational number in each open interval that the [`real_roots`] cut the line into, in increasing order.
pub fn sample_points(polys: &[Poly], variable: usize, budget: &Budget) -> Result<Vec<Rational>, Exhausted> {
    let roots = real_roots(polys, variable, budget)?;
    let lows = [None].into_iter().chain(roots.iter().map(|root| Some(root.upper.clone())));
    let highs = roots.iter().map(|root| Some(root.lower.clone())).chain([None]);
    let simplest = |bounds: (Option<Rational>, Option<Rational>)| match bounds {
        (Some(low), high) if !low.is_negative() => simplest_above(low, high),
        (low, Some(high)) if !high.is_positive() => -simplest_above(-high, low.map(|low| -low)),
        _ => Rational::ZERO,
    };
    Ok(lows.zip(highs).map(simplest).collect())
}

/// The fraction with the least terms strictly between `low ≥ 0` and `high`, by continued fractions.
fn simplest_above(mut low: Rational, mut high: Option<Rational>) -> Rational {
    let mut quotients = Vec::new();
    loop {
        let whole = Rational::from(low.floor());
        let next = &whole + Rational::ONE;
        let Some(end) = high.filter(|end| *end <= next) else {
            return quotients.into_iter().rev().fold(next, |tail, whole: Rational| whole + tail.recip());
        };
        high = (!low.is_integer()).then(|| low.fract().recip());
        low = (end - &whole).recip();
        quotients.push(whole);
    }
}

/// Adds the roots of an irreducible polynomial. Unless that is linear, no point of bisection is a root.
fn isolate(polynomial: &Poly, roots: &mut Vec<RealRoot>, budget: &Budget) -> Result<(), Exhausted> {
    let dense = polynomial.to_dense();
    let mut found = |a: Rational, b: Rational| {
        roots.push(RealRoot { polynomial: polynomial.clone(), lower: a.clone().min(b.clone()), upper: a.max(b) });
    };
    if let [constant, slope] = &dense[..] {
        let root = Rational::new(-constant, slope.clone());
        found(root.clone(), root);
        return Ok(());
    }
    // Every root is below twice the largest |aₙ₋ₖ/aₙ|^(1/k) (Fujiwara).
    let leading_bits = polynomial.leading_coefficient().bits();
    let root_bits =
        dense.iter().rev().zip(0..).skip(1).map(|(c, k)| (c.bits() + 1).saturating_sub(leading_bits).div_ceil(k));
    let bound = &Integer::ONE << (root_bits.max().unwrap_or(0) + 1);
    for end in [-&bound, bound] {
        // Each entry has the polynomial's roots between `start` and `start + step` as its own between 0 and 1.
        let scaled: Vec<Integer> = dense.iter().zip(0..).map(|(c, k)| c * end.pow(k)).collect();
        let mut pending = vec![(scaled, Rational::ZERO, Rational::from(end))];
        while let Some((local, start, step)) = pending.pop() {
            let test = shift_by_one(local.iter().rev().cloned().collect(), budget)?;
            let mut signs: Vec<i32> = test.iter().map(Integer::signum).filter(|&sign| sign != 0).collect();
            signs.dedup();
            if signs.len() == 2 {
                found(&start + step, start);
            } else if signs.len() > 2 {
                let half = step / Rational::from(2);
                let near: Vec<Integer> = local.iter().zip((0..local.len() as u64).rev()).map(|(c, k)| c << k).collect();
                pending.push((shift_by_one(near.clone(), budget)?, &start + &half, half.clone()));
                pending.push((near, start, half));
            }
        }
    }
    Ok(())
}

/// The coefficients of p(x + 1).
fn shift_by_one(mut dense: Vec<Integer>, budget: &Budget) -> Result<Vec<Integer>, Exhausted> {
    for done in 1..dense.len() {
        budget.check()?;
        for index in (done..dense.len()).rev() {
            dense[index - 1] = &dense[index - 1] + &dense[index];
        }
    }
    Ok(dense)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::tests::univariate;

    #[test]
    fn samples_are_simple() {
        let samples = |polys: &[Poly]| format!("{:?}", sample_points(polys, 0, &Budget::unlimited()).unwrap());
        assert_eq!(samples(&[univariate(&[1, 0, 1]), Poly::zero()]), "[0]");
        assert_eq!(samples(&[univariate(&[0, -1, 1]), univariate(&[-2, 0, 1])]), "[-2, -1, 1/2, 4/3, 2]");
    }

    #[test]
    fn samples_separate_known_roots() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..50 {
            // The roots are a ± √b, for primes b.
            let pairs = [2, 3, 5, 7].map(|b| (rng.i64(-5..5), b));
            let polys = pairs.map(|(a, b)| univariate(&[a * a - b, -2 * a, 1]));
            let mut roots: Vec<f64> =
                pairs.iter().flat_map(|&(a, b)| [-1.0, 1.0].map(|s| a as f64 + s * (b as f64).sqrt())).collect();
            roots.sort_by(f64::total_cmp);
            let samples = sample_points(
                &[&polys[0] * &polys[1], &polys[1] * &polys[2], polys[3].clone()],
                0,
                &Budget::unlimited(),
            )
            .unwrap();
            assert_eq!(samples.len(), 9);
            assert!(
                samples.windows(2).zip(roots).all(|(pair, root)| pair[0].to_f64() < root && root < pair[1].to_f64())
            );
        }
    }

    #[test]
    fn close_roots_are_told_apart() {
        // Mignotte's x⁹ − 2(100x − 1)² has two roots within 10⁻¹⁰ of each other.
        let poly = univariate(&[-2, 400, -20000, 0, 0, 0, 0, 0, 0, 1]);
        let samples = sample_points(std::slice::from_ref(&poly), 0, &Budget::unlimited()).unwrap();
        assert_eq!(samples.iter().map(|at| poly.evaluate(|_| at.clone()).signum()).collect::<Vec<_>>(), [-1, 1, -1, 1]);
    }
}
