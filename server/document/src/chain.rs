//! Chains: runs of equal formulas, at least one of which holds an integral.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use logand_latex::{Member, Piece, Relation, Statement, statements};

use crate::context::Context;
use crate::regions::{self, Language, Region, Regions};

/// How many formulas on each side of a chain can say something about its letters.
const NEIGHBOURS: usize = 12;

/// An integral with everything that is said to equal it.
#[derive(Clone, Debug)]
pub struct Chain {
    pub(crate) members: Vec<Member>,
    range: Range<usize>,
    key: Key,
}

/// All that the results for a chain depend on. It stays the same when the chain moves.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    source: String,
    /// A hash of how the source was cut into members, which depends on what stands around it.
    cut: u64,
    context: Context,
    is_followed: bool,
}

impl Chain {
    /// The bytes of the document from the first member to the last.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    pub fn key(&self) -> &Key {
        &self.key
    }

    pub(crate) fn context(&self) -> &Context {
        &self.key.context
    }

    /// Whether another relation, such as `≈`, follows the last member.
    pub(crate) fn is_followed(&self) -> bool {
        self.key.is_followed
    }

    /// The bytes of a member, from the start of the chain.
    pub(crate) fn place(&self, member: &Member) -> Range<usize> {
        let span = member.formula.span();
        span.start - self.range.start..span.end - self.range.start
    }

    /// The member as it is written.
    pub(crate) fn source(&self, member: &Member) -> &str {
        &self.key.source[self.place(member)]
    }
}

/// The chains of a document, in order.
pub fn scan(text: &str, language: Language) -> Vec<Chain> {
    let found = regions::find(text, language);
    let displays = displays(&found);
    let mut chains = Vec::new();
    for (index, display) in displays.iter().enumerate().filter(|(_, display)| display.has_integral) {
        let near = &displays[index.saturating_sub(NEIGHBOURS)..displays.len().min(index + 1 + NEIGHBOURS)];
        // In Markdown a display is often a paragraph of its own, between those that speak of it.
        let prose = near.iter().filter(|other| !other.has_integral && other.paragraph.abs_diff(display.paragraph) <= 1);
        let prose: Vec<Statement> = prose.flat_map(|other| statements(&other.pieces)).collect();
        let own = statements(&display.pieces);
        for (position, statement) in own.iter().enumerate().filter(|(_, statement)| has_integral(&statement.members)) {
            let after = &own[position + 1..];
            let remarks = &after[..after.iter().take_while(|next| !has_integral(&next.members)).count()];
            let near = &own[position.saturating_sub(NEIGHBOURS)..own.len().min(position + 1 + NEIGHBOURS)];
            let context = Context::new(remarks, &[near, &prose], &found.text);
            let mut runs = statement.members.chunk_by(|_, next| next.relation == Some(Relation::Equal)).peekable();
            while let Some(members) = runs.next() {
                chains.extend(chain(text, members, &context, runs.peek().is_some()));
            }
        }
    }
    chains
}

pub(crate) fn has_integral(members: &[Member]) -> bool {
    members.iter().any(|member| member.formula.has_integral())
}

fn chain(text: &str, members: &[Member], context: &Context, is_followed: bool) -> Option<Chain> {
    let members = &members[members.iter().position(|member| !member.formula.is_empty())?..];
    let range = members.first()?.formula.span().start..members.last()?.formula.span().end;
    let mut hasher = DefaultHasher::new();
    members.hash(&mut hasher);
    let source = text.get(range.clone()).filter(|_| has_integral(members))?.into();
    let key = Key { source, cut: hasher.finish(), context: context.clone(), is_followed };
    Some(Chain { members: members.to_vec(), range, key })
}

/// One region, with those that continue it.
struct Display<'a> {
    pieces: Vec<Piece<'a>>,
    paragraph: usize,
    has_integral: bool,
}

fn displays(found: &Regions) -> Vec<Display<'_>> {
    let mut displays: Vec<Display> = Vec::new();
    let mut before: Option<&Region> = None;
    for region in &found.regions {
        let piece = Piece { text: &found.text[region.content.clone()], offset: region.content.start };
        let has_integral = piece.text.contains("\\int") || piece.text.contains('∫');
        match displays.last_mut() {
            Some(last) if before.is_some_and(|before| continues(&found.text, before, region)) => {
                last.pieces.push(piece);
                last.has_integral |= has_integral;
            }
            _ => displays.push(Display { pieces: vec![piece], paragraph: region.paragraph, has_integral }),
        }
        before = Some(region);
    }
    displays
}

/// Whether `region` follows `before` at once, and starts with a sign that ties it to that.
fn continues(text: &str, before: &Region, region: &Region) -> bool {
    let gap = text.get(before.whole.end..region.whole.start).unwrap_or_default();
    let mut start = text[region.content.clone()].trim_start();
    while let Some(rest) = ["&", "\\displaystyle", "\\qquad", "\\quad"].iter().find_map(|s| start.strip_prefix(s)) {
        start = rest.trim_start();
    }
    let is_tied = start.starts_with(['=', '+']) || (start.starts_with('-') && !start.contains('='));
    is_tied && gap.replace("\\\\", "").trim().is_empty()
}
