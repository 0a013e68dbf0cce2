//! Logand's reader and printers of formulas.
