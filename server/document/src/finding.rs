//! What is said about a claim.

use std::ops::Range;

/// The verdict on one `=`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The right-hand side, in bytes from the start of the chain.
    pub range: Range<usize>,
    pub verdict: Verdict,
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

/// A change to the document. What it writes has been proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub title: String,
    /// The bytes to replace, from the start of the chain.
    pub range: Range<usize>,
    pub text: String,
}
