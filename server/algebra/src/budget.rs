//! The limits on one computation: a deadline, a cancel flag and a size cap.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The most terms that a polynomial, a matrix or a formula may have, unless a budget says otherwise.
const DEFAULT_SIZE: usize = 1_000_000;

/// Why a computation was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Exhausted {
    #[error("it takes too long")]
    Time,
    #[error("it grows too large")]
    Size,
    #[error("it was cancelled")]
    Cancelled,
}

/// What a computation may spend. Clones and slices share the cancel flag.
#[derive(Clone, Debug)]
pub struct Budget {
    deadline: Option<Instant>,
    cancelled: Arc<AtomicBool>,
    size: usize,
}

impl Budget {
    /// A budget that ends `time` from now.
    pub fn new(time: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(time), ..Self::unlimited() }
    }

    /// A budget with no deadline. The size cap still holds.
    pub fn unlimited() -> Self {
        Self { deadline: None, cancelled: Arc::default(), size: DEFAULT_SIZE }
    }

    /// The same budget, ended as soon as `flag` is set.
    pub fn with_cancel_flag(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancelled: flag, ..self }
    }

    /// The same budget with a size cap of at most `size`.
    pub fn with_size(&self, size: usize) -> Self {
        Self { size: size.min(self.size), ..self.clone() }
    }

    /// A budget with `share` (from 0 to 1) of the time that is left.
    pub fn slice(&self, share: f64) -> Self {
        let now = Instant::now();
        let cut = |end: Instant| now + end.saturating_duration_since(now).mul_f64(share.clamp(0.0, 1.0));
        Self { deadline: self.deadline.map(cut), ..self.clone() }
    }

    /// Fails once the deadline has passed or the work was cancelled. It costs about 25 ns.
    pub fn check(&self) -> Result<(), Exhausted> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Exhausted::Cancelled);
        }
        match self.deadline {
            Some(end) if Instant::now() >= end => Err(Exhausted::Time),
            _ => Ok(()),
        }
    }

    /// Like [`check`](Self::check), and fails too if an object of `size` terms or words is over the cap.
    pub fn check_size(&self, size: usize) -> Result<(), Exhausted> {
        if size > self.size { Err(Exhausted::Size) } else { self.check() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_limit_ends_the_work() {
        assert_eq!(Budget::new(Duration::ZERO).check(), Err(Exhausted::Time));
        assert_eq!(Budget::new(Duration::from_secs(600)).slice(0.0).check(), Err(Exhausted::Time));
        assert_eq!(Budget::unlimited().with_size(5).check_size(6), Err(Exhausted::Size));
        let flag = Arc::new(AtomicBool::new(false));
        let slice = Budget::unlimited().with_cancel_flag(flag.clone()).slice(0.5);
        assert_eq!(slice.check(), Ok(()));
        flag.store(true, Ordering::Relaxed);
        assert_eq!(slice.check(), Err(Exhausted::Cancelled));
    }
}
