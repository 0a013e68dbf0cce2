//! What is said about a claim.

use std::ops::Range;

/// The verdict on one `=`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The right-hand side, in bytes from the start of the chain.
    pub range: Range<usize>,
    pub verdict: Verdict,
    /// The kind of a conditional claim.
    pub hint: Option<Hint>,
    pub message: String,
    pub fix: Option<Edit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Proved,
    /// True to many digits, but not proved.
    Agrees,
    /// True on a part only.
    Conditional,
    Wrong,
    Unchecked,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Agrees => "agrees",
            Self::Conditional => "conditional",
            Self::Wrong => "wrong",
            Self::Unchecked => "unchecked",
        }
    }
}

/// Why a claim is conditional.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// It holds for some ranges of its letters only, like `\ln x` for 1/x.
    Domain,
    /// It holds at integers only.
    Integers,
    /// It is right but for the name of its variable.
    Variable,
    /// It holds at one value of its letter.
    Equation,
    PrincipalValue,
}

impl Hint {
    pub const ALL: [Self; 5] = [Self::Domain, Self::Integers, Self::Variable, Self::Equation, Self::PrincipalValue];

    pub fn name(self) -> &'static str {
        match self {
            Self::Domain => "domain",
            Self::Integers => "integers",
            Self::Variable => "variable",
            Self::Equation => "equation",
            Self::PrincipalValue => "principal-value",
        }
    }
}

/// A change to the document. What it writes has been proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub title: String,
    /// The bytes to replace, from the start of the chain.
    pub range: Range<usize>,
    pub text: String,
}
