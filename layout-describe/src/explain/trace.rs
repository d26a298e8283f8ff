//! Gathers what a decode says of its progress into a tree.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::Debug;
use core::ops::Range;

use super::span::SpanKind;
use crate::packed::{Kind, Pattern, Shape, show};

/// A trace that is cut keeps about this many nodes, whatever the input makes a decode do.
const MOST_NODES: usize = 100_000;

/// What a node adds to the path of its holder.
#[derive(Clone, Copy, Debug)]
pub enum Label {
    /// A field or a variant. An empty name adds nothing.
    Name(&'static str),
    /// An item.
    Index(usize),
}

#[derive(Debug)]
pub(super) struct Node {
    pub kind: SpanKind,
    pub label: Label,
    pub depth: usize,
    pub range: Range<usize>,
    pub value: Option<String>,
    /// The bytes that `value` was read from.
    source: Range<usize>,
    /// The bits of a packed field, as digits.
    pub digits: String,
    pub is_packed: bool,
    /// Whether it is an `at` field, and so does not lie within its holder.
    pub is_elsewhere: bool,
    pub failed: bool,
    /// If not zero, it stands for this many nodes that were cut.
    pub omitted: usize,
}

/// The nodes of one decode, each before those within it. The first is the whole value.
#[derive(Debug)]
pub struct Trace {
    pub(super) nodes: Vec<Node>,
    /// The nodes that have begun and not ended, each with its latest child.
    open: Vec<(usize, Option<usize>)>,
    /// For each record that is being read, how many nodes were open when it began.
    records: Vec<usize>,
    /// The innermost node in which the decode has failed.
    pub(super) failure: Option<usize>,
    pub(super) cut_after: usize,
}

impl Trace {
    /// A trace that keeps `cut_after` items of each list, and one that fails.
    pub fn new(cut_after: usize) -> Self {
        let whole = Node::new(SpanKind::Field, Label::Name(""), 0, 0);
        let (nodes, open) = (vec![whole], vec![(0, None)]);
        Self { nodes, open, records: Vec::new(), failure: None, cut_after }
    }

    /// Begins a node within the present one.
    pub fn begin(&mut self, kind: SpanKind, label: Label, at: usize) {
        self.nodes.push(Node::new(kind, label, self.open.len(), at));
        self.open.push((self.nodes.len() - 1, None));
    }

    /// Ends the present node.
    pub fn end(&mut self, at: usize, outcome: Result<(), ()>) {
        let Some((index, last_child)) = self.open.pop() else { return };
        let inner = self.failure.filter(|&failure| failure > index);
        self.failure = outcome.err().map(|()| inner.unwrap_or(index));
        let prefix = last_child.map(|child| &self.nodes[child]);
        let prefix = prefix.filter(|child| child.kind == SpanKind::Prefix);
        let prefix_end = prefix.map(|prefix| prefix.range.end);

        let node = &mut self.nodes[index];
        node.failed = outcome.is_err();
        if !node.is_elsewhere {
            node.range.end = at.max(node.range.start);
        }
        // Code of the user's may read several numbers for one field, and then none is its value.
        if node.source != (prefix_end.unwrap_or(node.range.start)..node.range.end) {
            node.value = None;
        }
        self.file(index, last_child.is_none());
    }

    /// Gives the node that has ended to its holder, unless it says nothing or is to be cut.
    fn file(&mut self, index: usize, is_leaf: bool) {
        let Some((_, latest)) = self.open.last_mut() else { return };
        let node = &self.nodes[index];
        let is_silent = match node.kind {
            SpanKind::Padding | SpanKind::Tag => node.range.is_empty(),
            SpanKind::Item => is_leaf && node.range.len() == 1 && !node.is_packed,
            _ => false,
        };
        let is_cut = index >= MOST_NODES.max(self.cut_after)
            || matches!(node.label, Label::Index(index) if index >= self.cut_after);
        if node.failed || !(is_silent || is_cut) {
            *latest = Some(index);
            return;
        }
        let (end, is_elsewhere) = (node.range.end, node.is_elsewhere);
        match latest.map(|latest| &mut self.nodes[latest]) {
            _ if is_silent => self.nodes.truncate(index),
            Some(run) if run.omitted > 0 && run.is_elsewhere == is_elsewhere => {
                (run.omitted, run.range.end) = (run.omitted + 1, run.range.end.max(end));
                self.nodes.truncate(index);
            }
            _ => {
                (self.nodes[index].omitted, *latest) = (1, Some(index));
                self.nodes.truncate(index + 1);
            }
        }
    }

    /// Begins a record, whose steps then end each other.
    pub fn begin_record(&mut self) {
        self.records.push(self.open.len());
    }

    /// Ends the latest step of the record, and begins `variant` if that is yet to be done.
    pub fn end_step(&mut self, variant: Option<&'static str>, at: usize) {
        let Some(&holders) = self.records.last() else { return };
        if self.open.len() > holders && self.present().kind != SpanKind::Variant {
            self.end(at, Ok(()));
        }
        if let Some(name) = variant.filter(|_| self.open.len() == holders) {
            self.begin(SpanKind::Variant, Label::Name(name), at);
        }
    }

    /// Ends the record, with whatever is open within it.
    pub fn end_record(&mut self, at: usize, outcome: Result<(), ()>) {
        let Some(holders) = self.records.pop() else { return };
        while self.open.len() > holders {
            self.end(at, outcome);
        }
    }

    /// Notes the number that `bytes` hold. A checksum is in hex, as its error has it.
    pub fn number(&mut self, bytes: Range<usize>, number: &dyn Debug) {
        match self.present().kind {
            SpanKind::Checksum => self.value(bytes, &format_args!("{number:#x?}")),
            _ => self.value(bytes, number),
        }
    }

    fn value(&mut self, bytes: Range<usize>, value: &dyn Debug) {
        let node = self.present();
        (node.source, node.value) = (bytes, Some(format!("{value:?}")));
    }

    /// Notes the packed value that `bytes` hold, which need not be valid.
    pub fn packed(&mut self, bytes: Range<usize>, shape: &Shape, pattern: Pattern<'_>) {
        self.present().is_packed = true;
        let Kind::Struct(layout) = shape.kind else {
            return show::with_value(shape, pattern, |value| self.value(bytes, value));
        };
        show::each_row(layout, pattern, |row| {
            self.begin(SpanKind::Bits(row.offsets), Label::Name(row.name), bytes.start);
            self.value(bytes.clone(), row.value);
            self.present().digits = row.digits.collect();
            self.end(bytes.end, Ok(()));
        });
    }

    /// Says that the item that has just been read from `bytes` is none, and ends its list.
    pub fn terminator(&mut self, bytes: Range<usize>) {
        let Some((_, latest)) = self.open.last_mut() else { return };
        let item = latest.filter(|&item| {
            self.nodes[item].kind == SpanKind::Item && self.nodes[item].range.end == bytes.end
        });
        match item {
            Some(run) if self.nodes[run].omitted > 1 => {
                self.nodes[run].omitted -= 1;
                self.nodes[run].range.end = bytes.start;
            }
            Some(item) => {
                self.nodes.truncate(item);
                *latest = None;
            }
            None => {}
        }
        self.begin(SpanKind::Terminator, Label::Name(""), bytes.start);
        self.end(bytes.end, Ok(()));
    }

    /// Says that the present field has been read from `bytes`, wherever its record stands.
    pub fn elsewhere(&mut self, bytes: Range<usize>) {
        let node = self.present();
        (node.range, node.is_elsewhere) = (bytes, true);
    }

    /// Ends the whole value, which has failed. Given the bytes that the failing field has read,
    /// `end_of_fault` says where those at fault end.
    pub fn fail(&mut self, at: usize, end_of_fault: impl FnOnce(Range<usize>) -> usize) {
        self.end(at, Err(()));
        let failure = self.failure.unwrap_or(0);
        let end = end_of_fault(self.nodes[failure].range.clone());
        let mut depth = usize::MAX;
        for holder in self.nodes[..=failure].iter_mut().rev() {
            if holder.depth < depth {
                holder.range.end = holder.range.end.max(end);
                depth = if holder.is_elsewhere { 0 } else { holder.depth };
            }
        }
    }

    fn present(&mut self) -> &mut Node {
        &mut self.nodes[self.open.last().map_or(0, |open| open.0)]
    }
}

impl Node {
    fn new(kind: SpanKind, label: Label, depth: usize, at: usize) -> Self {
        Self {
            kind,
            label,
            depth,
            range: at..at,
            value: None,
            source: 0..0,
            digits: String::new(),
            is_packed: false,
            is_elsewhere: false,
            failed: false,
            omitted: 0,
        }
    }
}
