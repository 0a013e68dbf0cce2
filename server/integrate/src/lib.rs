//! Logand's integrators.
