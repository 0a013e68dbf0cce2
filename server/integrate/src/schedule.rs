//! The order in which the methods are tried, and the time that each may take.

use logand_expr::{Expr, Func, Node, Symbol};

use crate::Method;
use crate::forms::{degree, is_on_curve, radicals};
use crate::risch::is_in_tower;

/// An integrand with this many radicals is multiplied out. It has no pattern left to match, but its poles still show.
const MULTIPLIED_OUT: usize = 4;
/// The same holds of a transcendental one with this many nodes.
const LONG_INTEGRAND: usize = 24;

/// One step of the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Method(Method),
    /// Lowering the index or the depth of a radical.
    Simplify,
    /// Splitting by a symmetry of the radicands.
    Split,
    /// The proof that there is no elementary integral. Only the pipeline runs it, on the whole integrand.
    Refute(Method),
    /// The same proof after a change of variable.
    Transfer,
    /// The guess of Risch and Norman. It sees the whole integrand only.
    Norman,
    /// The search for an answer in special functions. The pipeline runs it once no elementary one can be expected.
    Special,
}

impl Stage {
    /// Every stage, the likeliest for `f` first.
    pub fn ordered(f: &Expr, x: &Symbol) -> Vec<Self> {
        let mut stages: Vec<_> = Self::all().collect();
        let is_radical =
            |part: &&Expr| part.contains(x) && part.as_power().1.as_number().is_some_and(|e| !e.is_integer());
        if is_on_curve(f, x) && f.walk().filter(is_radical).count() >= MULTIPLIED_OUT {
            stages.sort_by_key(|&stage| stage != Self::Method(Method::Kauers));
        } else if looks_pseudo_elliptic(f, x) {
            stages.sort_by_key(|&stage| stage != Self::Method(Method::Blake));
        } else if looks_like_tower(f, x) {
            stages.sort_by_key(|&stage| stage != Self::Method(Method::Risch));
        }
        stages
    }

    /// Every stage, the cheapest first.
    fn all() -> impl Iterator<Item = Self> {
        let with_followers = |&method| {
            let follower = match method {
                Method::Rational => Some(Self::Simplify),
                Method::Kauers => Some(Self::Split),
                Method::Risch | Method::Trager => Some(Self::Refute(method)),
                _ => None,
            };
            [Self::Method(method)].into_iter().chain(follower)
        };
        Method::ALL.iter().flat_map(with_followers).chain([Self::Transfer, Self::Norman])
    }

    /// The method under whose name the stage is asked for and reported.
    pub fn method(self) -> Method {
        match self {
            Self::Method(method) | Self::Refute(method) => method,
            Self::Simplify | Self::Split | Self::Special => Method::Textbook,
            Self::Norman => Method::Risch,
            Self::Transfer => Method::Trager,
        }
    }

    /// Whether the stage serves every method, for the integrals that it has reduced.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Method(Method::Rational | Method::Textbook))
    }

    /// The part of the remaining time that the stage may use on `f`, so that it cannot starve those after it.
    pub fn share(self, f: &Expr, x: &Symbol) -> f64 {
        match self {
            Self::Method(Method::Rational) => 0.7,
            // On a curve the textbook succeeds at once or not at all, and the other methods are still to come.
            Self::Method(Method::Textbook) if is_on_curve(f, x) => 0.1,
            Self::Method(Method::Blake) | Self::Special => 0.3,
            _ => 0.6,
        }
    }
}

/// Whether `f` lies in a tower, and has more of its functions or is longer than the forms that a course teaches. Sines
/// and their like are left to the textbook, which keeps their names.
fn looks_like_tower(f: &Expr, x: &Symbol) -> bool {
    let is_function = |part: &&Expr| match part.node() {
        Node::Call(..) => part.contains(x),
        Node::Pow(_, exponent) => exponent.contains(x),
        _ => false,
    };
    let is_wave = |part: &Expr| matches!(part.node(), Node::Call(func, _) if *func != Func::Tan && (func.is_circular() || func.is_hyperbolic()));
    let count = f.walk().filter(is_function).count();
    (count >= MULTIPLIED_OUT || (count > 0 && f.size() >= LONG_INTEGRAND))
        && f.symbols().len() == 1
        && !f.walk().any(is_wave)
        && is_in_tower(f, x)
}

/// Whether `f` has one radical, of degree above two, and beside it both a sum and a divisor. The textbook is slow to
/// give up on these.
fn looks_pseudo_elliptic(f: &Expr, x: &Symbol) -> bool {
    let [radical] = &radicals(f, x)[..] else { return false };
    let others =
        || f.factors().iter().map(Expr::as_power).filter(|(base, _)| base.contains(x) && *base != radical.radicand);
    degree(&radical.radicand, x) > Some(2)
        && others().any(|(base, _)| base.terms().len() > 1)
        && others().any(|(_, exponent)| exponent.as_i64().is_some_and(|exponent| exponent < 0))
}
