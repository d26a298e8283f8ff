//! The parts of an input, as data.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;
use core::ops::Range;

use super::trace::{Label, Node, Trace};

/// One part of an input: a field, an item of a list, or what lies between those.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// Its bytes in the input, with those of the spans within it. For a field of a packed value,
    /// they are those of the whole value.
    pub range: Range<usize>,
    /// The way to it, as in an error: `records[2].kind`. A prefix, a tag, a magic or padding has the
    /// path of the field that it belongs to.
    pub path: String,
    /// What it is.
    pub kind: SpanKind,
    /// How many spans it lies within.
    pub depth: usize,
    /// The number, or the value of a packed field, that is stored there.
    pub value: Option<String>,
    /// Whether the decode failed in it.
    pub failed: bool,
}

/// What a [`Span`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpanKind {
    /// A field.
    Field,
    /// An item of a list or an array. Single bytes have no spans of their own.
    Item,
    /// The fields of an enum's variant.
    Variant,
    /// A field of a packed value, with its bit offsets as in the diagram of that.
    Bits(Range<usize>),
    /// A `magic`.
    Magic,
    /// The tag of an enum.
    Tag,
    /// A `prefix` or a `byte_prefix`.
    Prefix,
    /// The value that ends an `until`.
    Terminator,
    /// What `pad` or `align` passes.
    Padding,
    /// A field with `checksum`.
    Checksum,
}

impl Trace {
    /// Every span, each before those within it.
    pub fn into_spans(self) -> impl Iterator<Item = Span> {
        let mut path = Path::default();
        self.nodes.into_iter().skip(1).map(move |node| Span {
            path: path.go_to(&node).into(),
            range: node.range,
            kind: node.kind,
            depth: node.depth - 1,
            value: node.value,
            failed: node.failed,
        })
    }
}

/// Follows the nodes of a trace in their order.
#[derive(Default)]
pub(super) struct Path {
    text: String,
    /// Where the text ends, for the latest node at each depth from 1 on.
    ends: Vec<usize>,
}

impl Path {
    pub fn go_to(&mut self, node: &Node) -> &str {
        self.ends.truncate(node.depth.saturating_sub(1));
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
        _ = match node.label {
            Label::Name("") => Ok(()),
            Label::Name(name) if self.text.is_empty() => self.text.write_str(name),
            Label::Name(name) => write!(self.text, ".{name}"),
            Label::Index(index) => write!(self.text, "[{index}]"),
        };
        self.ends.push(self.text.len());
        &self.text
    }

    /// The path of the latest node at `depth`.
    pub fn at(&self, depth: usize) -> &str {
        &self.text[..depth.checked_sub(1).map_or(0, |index| self.ends[index])]
    }
}
