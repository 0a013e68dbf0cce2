//! Byte ranges. Results count from the start of their chain, so that they stay valid when it moves.

use std::ops::Range;

use logand_document::Chain;

/// A range within a chain, counted from the start of the document.
pub fn in_document(chain: &Chain, range: &Range<usize>) -> Range<usize> {
    let start = chain.range().start;
    start + range.start..start + range.end
}

/// How far an offset lies outside a range. Both ends count as inside.
pub fn distance(range: &Range<usize>, offset: usize) -> usize {
    range.start.saturating_sub(offset) + offset.saturating_sub(range.end)
}
