//! Markdown's code, comments and quotations. Its own idea of mathematics is not used, for that loses `\(…\)` and any
//! display with a row like `+ C`.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::FILLER;

/// A part of a Markdown document in which delimiters mean nothing.
pub(super) struct Block {
    pub range: Range<usize>,
    /// The formula, if this is a `math` fence.
    pub math: Option<Range<usize>>,
}

/// The blocks and the tables, each in order.
#[derive(Default)]
pub(super) struct Layout {
    pub blocks: Vec<Block>,
    pub tables: Vec<Range<usize>>,
}

pub(super) fn layout(text: &str) -> Layout {
    let (mut blocks, mut tables) = (Vec::new(), Vec::new());
    for (event, range) in Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if matches!(info.trim(), "math" | "{math}") => {
                blocks.push(Block { math: Some(fence_content(text, range.clone())), range });
            }
            Event::Start(Tag::CodeBlock(_)) | Event::Code(_) => blocks.push(Block { range, math: None }),
            Event::Start(Tag::Table(_)) => tables.push(range),
            _ => {}
        }
    }
    Layout { blocks, tables }
}

/// The lines of a fence after its opening and its options, such as `:label:`.
fn fence_content(text: &str, fence: Range<usize>) -> Range<usize> {
    let inside = text[fence.clone()].trim_end().trim_end_matches(['`', '~']);
    let is_option = |line: &&str| line.trim_start().starts_with(':');
    let mut lines = inside.split_inclusive('\n');
    let head: usize = lines.next().into_iter().chain(lines.take_while(is_option)).map(str::len).sum();
    fence.start + head..fence.start + inside.len()
}

/// Hides the `>` that begin the lines of a quotation. One that begins a row of a display is a relation.
pub(super) fn hide_quotation_marks(text: &mut [u8]) {
    let mut in_display = false;
    for line in text.split_mut(|byte| *byte == b'\n') {
        let margin = line.iter().take_while(|byte| b"> \t".contains(byte)).count();
        let is_quoted = line[..margin].contains(&b'>');
        if is_quoted && !in_display {
            line[..margin].fill(b' ');
        } else if line.trim_ascii().is_empty() {
            in_display = false;
        } else {
            in_display ^= line.windows(2).filter(|pair| pair == b"$$").count() % 2 == 1;
        }
    }
}

/// Some renderers need `\\,` for `\,`.
pub(super) fn undouble_backslashes(math: &mut [u8]) {
    let mut at = 0;
    while at < math.len() {
        match math[at..] {
            [b'\\', b'\\', b',' | b';' | b'!', ..] => {
                math[at] = FILLER;
                at += 3;
            }
            [b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
}
