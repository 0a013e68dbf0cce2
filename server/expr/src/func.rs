//! The named functions of one argument.

/// A function of one argument. The exponential is a power of [`Constant::E`](crate::Constant::E).
///
/// The inverse of a reciprocal function is the plain inverse at the reciprocal: arccot u = arctan(1/u).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Func {
    Abs,
    Sign,
    Floor,
    Sin,
    Cos,
    Sec,
    Csc,
    Tan,
    Cot,
    Sinh,
    Cosh,
    Sech,
    Csch,
    Tanh,
    Coth,
    Ln,
    Asin,
    Acos,
    Atan,
    Acot,
    Asec,
    Acsc,
    Asinh,
    Acosh,
    Atanh,
    Acoth,
    Asech,
    Acsch,
    Erf,
    Erfc,
    Erfi,
    /// The exponential integral, which is real on the whole real line.
    Ei,
    /// The logarithmic integral li, which is Ei(ln u).
    Li,
    Si,
    Ci,
    Shi,
    Chi,
    /// The dilogarithm Li₂.
    Dilog,
}

use Func::*;

const INVERSES: [(Func, Func); 12] = [
    (Sin, Asin),
    (Cos, Acos),
    (Tan, Atan),
    (Cot, Acot),
    (Sec, Asec),
    (Csc, Acsc),
    (Sinh, Asinh),
    (Cosh, Acosh),
    (Tanh, Atanh),
    (Coth, Acoth),
    (Sech, Asech),
    (Csch, Acsch),
];

impl Func {
    /// Whether the function is not elementary.
    pub fn is_special(self) -> bool {
        matches!(self, Erf | Erfc | Erfi | Ei | Li | Si | Ci | Shi | Chi | Dilog)
    }

    pub fn is_circular(self) -> bool {
        matches!(self, Sin | Cos | Tan | Cot | Sec | Csc)
    }

    pub fn is_hyperbolic(self) -> bool {
        matches!(self, Sinh | Cosh | Tanh | Coth | Sech | Csch)
    }

    /// The inverse of a circular or hyperbolic function: arcsin for sin.
    pub fn inverse(self) -> Option<Self> {
        INVERSES.iter().find(|pair| pair.0 == self).map(|pair| pair.1)
    }

    /// The circular or hyperbolic function that this one inverts: sin for arcsin.
    pub fn inverted(self) -> Option<Self> {
        INVERSES.iter().find(|pair| pair.1 == self).map(|pair| pair.0)
    }

    /// The function `g` with `self(u) = g(1/u)`: arctan for arccot.
    pub fn at_reciprocal(self) -> Option<Self> {
        match self {
            Acot => Some(Atan),
            Asec => Some(Acos),
            Acsc => Some(Asin),
            Acoth => Some(Atanh),
            Asech => Some(Acosh),
            Acsch => Some(Asinh),
            _ => None,
        }
    }

    /// Whether f(−u) = f(u).
    pub fn is_even(self) -> bool {
        matches!(self, Abs | Cos | Sec | Cosh | Sech)
    }

    /// Whether f(−u) = −f(u).
    pub fn is_odd(self) -> bool {
        !self.is_even() && !matches!(self, Floor | Ln | Acos | Asec | Acosh | Asech | Erfc | Ei | Li | Ci | Chi | Dilog)
    }
}
