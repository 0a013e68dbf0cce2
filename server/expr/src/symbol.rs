//! The names of variables and parameters.

use std::fmt;
use std::sync::Arc;

/// A letter, named as LaTeX spells it: `x`, `\theta`, `x_1`.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(Arc<str>);

impl Symbol {
    pub fn new(name: &str) -> Self {
        Self(name.into())
    }

    pub fn name(&self) -> &str {
        &self.0
    }

    /// The first of `stem`, `stem_1`, `stem_2`, … that is not `taken`.
    pub fn fresh(stem: &str, taken: impl Fn(&Self) -> bool) -> Self {
        let mut candidate = Self::new(stem);
        let mut index = 0;
        while taken(&candidate) {
            index += 1;
            candidate = Self::new(&if index < 10 { format!("{stem}_{index}") } else { format!("{stem}_{{{index}}}") });
        }
        candidate
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
