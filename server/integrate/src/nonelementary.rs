//! The proof that an integrand has no elementary antiderivative, as it is told to the author.

use std::fmt;

/// What a decision procedure proved of the whole integrand. It displays as sentences for the author.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nonelementary {
    pub obstacle: Obstacle,
    /// Whether the integrand has parameters, special values of which may still give an elementary integral.
    pub has_parameters: bool,
    /// Whether the obstacle was found after a change of variable.
    pub is_substituted: bool,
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
    /// A residue in a tower is not constant.
    VaryingResidue,
    /// The Risch differential equation for a power of an exponential has no solution.
    Exponential,
    /// The same, for a sine and cosine.
    Wave,
    /// A tangent is left with a coefficient that is no constant multiple of its angle's derivative.
    Tangent,
    /// The integral of the leading coefficient of a logarithm or arctangent leaves the tower.
    Coefficient,
}

impl Obstacle {
    /// Whether the integral is one of an algebraic function, for which no special function here is of use.
    pub(crate) fn is_on_curve(self) -> bool {
        matches!(self, Self::MultiplePole | Self::InfiniteOrder | Self::Remainder | Self::NotLogarithmic)
    }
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
            Obstacle::VaryingResidue => {
                "One of its denominators calls for a logarithm whose coefficient is not constant, as in ∫ dx/ln x."
            }
            Obstacle::Exponential => {
                "A term g·eᵘ could only come from y·eᵘ with y′ + u′y = g, and no y made of the integrand's functions \
                 solves that, as in ∫ exp(−x²) dx."
            }
            Obstacle::Wave => {
                "Its sines and cosines could only come from y·sin u + z·cos u, and no y and z made of the integrand's \
                 functions fit, as in ∫ (sin x)/x dx."
            }
            Obstacle::Tangent => {
                "A term g·tan u could only come from ln cos u, and g is no constant multiple of u′, as in ∫ x tan x dx."
            }
            Obstacle::Coefficient => {
                "Integrating one of its logarithms or arctangents by parts needs a new function for the other factor, \
                 as in ∫ (ln x)/(1 + x) dx."
            }
        };
        let detour = if self.is_substituted { " A change of variable gives an integral that shows why." } else { "" };
        write!(f, "This integral has no elementary antiderivative{scope}.{detour} {reason}")
    }
}
