//! The proof that an integrand has no elementary antiderivative, as it is told to the author.

use std::fmt;

/// What a decision procedure proved of the whole integrand. It displays as sentences for the author.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nonelementary {
    pub obstacle: Obstacle,
    /// Whether the integrand has parameters, special values of which may still give an elementary integral.
    pub has_parameters: bool,
}

/// The fact that rules out an elementary antiderivative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// Hermite reduction on the curve leaves a multiple pole.
    MultiplePole,
    /// A divisor of the residues has infinite order.
    InfiniteOrder,
    /// The algebraic part and the logarithms leave a nonzero differential without poles.
    Remainder,
    /// One of the last two holds, and it is not known which.
    NotLogarithmic,
}

impl fmt::Display for Nonelementary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scope = if self.has_parameters { " for general values of the parameters" } else { "" };
        let reason = match self.obstacle {
            Obstacle::MultiplePole => {
                "No algebraic term removes its multiple pole, and logarithms give only simple poles, as in an elliptic \
                 integral of the second kind."
            }
            Obstacle::InfiniteOrder => {
                "Its residues call for the logarithm of a function with certain zeros and poles, and there is no such \
                 function, as in an elliptic integral of the third kind."
            }
            Obstacle::Remainder => {
                "Once all algebraic terms and logarithms are taken out, a part without poles remains, as in an elliptic \
                 integral of the first kind."
            }
            Obstacle::NotLogarithmic => {
                "Once all algebraic terms are taken out, what remains is not the derivative of any sum of logarithms."
            }
        };
        write!(f, "This integral has no elementary antiderivative{scope}. {reason}")
    }
}
