//! Markdown's code, comments and quotations. Its own idea of mathematics is not used, for that loses `\(…\)` and any
//! display with a row like `+ C`.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::FILLER;

/// MyST's directives that hold Markdown, and Pandoc's blocks of raw LaTeX. Any other fence holds code.
const PROSE_FENCES: &str =
    "admonition attention caution danger error hint important note seealso tip warning aside card
    dropdown epigraph exercise solution figure grid grid-item grid-item-card list-table margin sidebar tab-set tab-item
    table toggle topic div proof theorem lemma example =latex =tex";
/// How deeply such directives may be nested.
const DEEPEST: usize = 6;

/// A part of a Markdown document in which delimiters mean nothing.
pub(super) struct Block {
    pub range: Range<usize>,
    /// The formulas, if this is a `math` fence or role.
    pub math: Vec<Range<usize>>,
}

/// The blocks and the tables, each in order.
#[derive(Default)]
pub(super) struct Layout {
    pub blocks: Vec<Block>,
    pub tables: Vec<Range<usize>>,
}

pub(super) fn layout(text: &str) -> Layout {
    let mut layout = Layout::default();
    layout.add(text, 0, 0);
    layout.blocks.sort_by_key(|block| block.range.start);
    layout
}

impl Layout {
    /// Adds the parts of `text`, whose first byte has the position `offset`.
    fn add(&mut self, text: &str, offset: usize, depth: usize) {
        let text = &with_backticks(text);
        let placed = |range: Range<usize>| offset + range.start..offset + range.end;
        for (event, range) in Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter() {
            let math = match event {
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                    let name = info.trim().strip_prefix('{').and_then(|rest| Some(rest.split_once('}')?.0));
                    let content = fence_content(text, range.clone());
                    if depth < DEEPEST && name.is_some_and(holds_prose) {
                        self.add(&text[content.clone()], offset + content.start, depth + 1);
                        continue;
                    }
                    match (name, info.trim()) {
                        (Some("math"), _) => paragraphs(text, content),
                        (_, "math" | "katex") => vec![content],
                        _ => Vec::new(),
                    }
                }
                Event::Start(Tag::CodeBlock(_)) if is_in_admonition(&text[..range.start]) => continue,
                Event::Code(_) if text[..range.start].ends_with("{math}") => {
                    let ticks = text[range.clone()].bytes().take_while(|byte| *byte == b'`').count();
                    std::iter::once(range.start + ticks..range.end - ticks).collect()
                }
                Event::Start(Tag::CodeBlock(_)) | Event::Code(_) => Vec::new(),
                Event::Start(Tag::Table(_)) => {
                    self.tables.push(placed(range));
                    continue;
                }
                _ => continue,
            };
            self.blocks.push(Block { range: placed(range), math: math.into_iter().map(placed).collect() });
        }
    }
}

fn holds_prose(directive: &str) -> bool {
    directive.starts_with("prf:") || PROSE_FENCES.split_whitespace().any(|name| name == directive)
}

/// The text with backticks for the colons that fence MyST's mathematics and code.
fn with_backticks(text: &str) -> String {
    let mut is_open = false;
    let line = |line: &str| {
        let rest = line.trim_start().strip_prefix(":::").map(|rest| rest.trim_start_matches(':').trim());
        let opens = |rest: &str| rest.starts_with("{math}") || rest.starts_with("{code");
        let is_fence = rest.is_some_and(|rest| if is_open { rest.is_empty() } else { opens(rest) });
        is_open ^= is_fence;
        let colons = if is_fence { line.trim_start().bytes().take_while(|byte| *byte == b':').count() } else { 0 };
        line.replacen(':', "`", colons)
    };
    text.split_inclusive('\n').map(line).collect()
}

/// Whether an indented block after this text is the body of a `!!! note`, as in MkDocs.
fn is_in_admonition(before: &str) -> bool {
    let head = before.lines().rev().take(200).find(|line| line.starts_with(|c: char| !c.is_whitespace()));
    head.is_some_and(|head| ["!!! ", "??? ", "???+ ", "=== \""].iter().any(|mark| head.starts_with(mark)))
}

/// The lines of a fence after its opening and its options, such as `:label:`, and before its end.
fn fence_content(text: &str, fence: Range<usize>) -> Range<usize> {
    let inside = text[fence.clone()].trim_end().trim_end_matches(['`', '~']);
    let is_option = |line: &&str| line.trim_start().starts_with(':');
    let mut lines = inside.split_inclusive('\n');
    let head: usize = lines.next().into_iter().chain(lines.take_while(is_option)).map(str::len).sum();
    fence.start + head..fence.start + inside.len()
}

/// The parts of a range between its blank lines. MyST sets each as an equation of its own.
fn paragraphs(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let (mut paragraphs, mut at): (Vec<Range<usize>>, _) = (Vec::new(), range.start);
    for line in text[range].split_inclusive('\n') {
        if !line.trim().is_empty() {
            let start = paragraphs.pop_if(|last| last.end == at).map_or(at, |last| last.start);
            paragraphs.push(start..at + line.len());
        }
        at += line.len();
    }
    paragraphs
}

/// Hides the `>` that begin the lines of a quotation. One that begins a row of a display is a relation.
pub(super) fn hide_quotation_marks(text: &mut [u8]) {
    let mut in_display = false;
    for line in text.split_mut(|byte| *byte == b'\n') {
        let item = if in_display { 0 } else { list_marker(line) };
        let line = &mut line[item..];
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

/// The length of the `- ` or `1. ` with which a line begins, or 0.
fn list_marker(line: &[u8]) -> usize {
    let lead = line.iter().take_while(|byte| **byte == b' ' || byte.is_ascii_digit()).count();
    if matches!(line[lead..], [b'-' | b'*' | b'+' | b'.' | b')', b' ', ..]) { lead + 2 } else { 0 }
}

/// Some renderers need `\\,` for `\,`, and `\_` for `_`.
pub(super) fn unescape(math: &mut [u8]) {
    let mut at = 0;
    while at < math.len() {
        match math[at..] {
            [b'\\', b'\\', b',' | b';' | b'!', ..] => {
                math[at] = FILLER;
                at += 3;
            }
            [b'\\', b'_' | b'*', ..] => {
                math[at] = FILLER;
                at += 2;
            }
            [b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
}
