//! A hex dump with the fields on it.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::{self, Display, Write};
use core::ops::Range;

use super::span::{Path, SpanKind};
use super::trace::{Label, Node, Trace};

const BYTES_PER_LINE: usize = 8;
const HEX_WIDTH: usize = 3 * BYTES_PER_LINE - 1;

// What a line shows at most, so that deep nesting and long text keep it readable.
const INDENTS: usize = 16;
const PATH_CHARS: usize = 100;
const TEXT_BYTES: usize = 48;

/// Displays a trace beside the input that it is of.
pub struct Dump<'a> {
    /// A finished trace.
    pub trace: &'a Trace,
    /// The input.
    pub bytes: &'a [u8],
    /// What the decode failed with.
    pub error: Option<&'a dyn Display>,
}

impl Display for Dump<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.bytes.len().checked_ilog10().map_or(0, |log| log as usize + 1).max(6);
        write!(f, "{:>width$}  {:HEX_WIDTH$}  field", "offset", "bytes")?;
        let mut lines = Lines { dump: self, f, width, path: Path::default() };
        let (nodes, mut holders) = (&self.trace.nodes, Vec::<Holder<'_>>::new());
        let is_compound = compounds(nodes);
        for (index, node) in nodes.iter().enumerate() {
            for holder in holders.drain(node.depth..).rev() {
                lines.finish(holder)?;
            }
            let mut indent = 0;
            if let Some(holder) = holders.last_mut() {
                lines.pass(holder, node)?;
                indent = holder.indent_of(node);
                lines.path.go_to(node);
            }
            let holder = Holder {
                node,
                indent,
                shown: node.range.start,
                is_compound: is_compound[index],
                variant: variant_after(&nodes[index..]),
                is_implied: is_implied(nodes, index, is_compound[index]),
                has_line: false,
                prefix_len: 0,
                is_at_fault: self.trace.failure == Some(index),
            };
            holders.push(lines.begin(holder)?);
        }
        holders.into_iter().rev().try_for_each(|holder| lines.finish(holder))?;

        let left = match self.trace.failure {
            Some(failure) => nodes[failure].range.end,
            None => nodes.iter().map(|node| node.range.end).max().unwrap_or(0),
        };
        match self.bytes.len() - left {
            0 => Ok(()),
            count => {
                let text = format!("({} left)", counted(count, "byte"));
                lines.run(left..self.bytes.len(), &text, None)
            }
        }
    }
}

/// For each node, whether it holds fields or items. One that does not is shown by its own bytes.
fn compounds(nodes: &[Node]) -> Vec<bool> {
    let (mut is_compound, mut holders) = (vec![false; nodes.len()], Vec::new());
    for (index, node) in nodes.iter().enumerate() {
        holders.truncate(node.depth);
        let is_trimming = matches!(node.kind, SpanKind::Prefix | SpanKind::Terminator);
        let is_part = !(is_trimming || matches!(node.kind, SpanKind::Bits(_)));
        if let Some(&holder) = holders.last().filter(|_| is_part || node.omitted > 0) {
            is_compound[holder] = true;
        }
        holders.push(index);
    }
    is_compound
}

/// If `nodes` start with a tag, the variant that it has chosen.
fn variant_after(nodes: &[Node]) -> Option<&'static str> {
    match nodes {
        [Node { kind: SpanKind::Tag, depth, .. }, next, ..] if next.depth == *depth => {
            match (&next.kind, next.label) {
                (SpanKind::Variant, Label::Name(name)) => Some(name),
                _ => None,
            }
        }
        _ => None,
    }
}

/// Whether other lines say all that this node's would. A variant is named by its tag and its fields,
/// and an enum that is no more than its tag is shown as that.
fn is_implied(nodes: &[Node], index: usize, is_compound: bool) -> bool {
    let node = &nodes[index];
    match &nodes[index + 1..] {
        _ if node.failed && !is_compound => false,
        _ if node.kind == SpanKind::Variant => {
            is_compound || variant_after(&nodes[index - 1..]).is_some()
        }
        inner @ [tag, ..] => {
            tag.depth > node.depth && tag.range == node.range && variant_after(inner).is_some()
        }
        [] => false,
    }
}

/// A node that is being shown.
struct Holder<'a> {
    node: &'a Node,
    indent: usize,
    /// The offset up to which its bytes have been shown.
    shown: usize,
    is_compound: bool,
    /// For a tag, the name of its variant.
    variant: Option<&'static str>,
    /// Whether it has no heading, and those within it are not indented.
    is_implied: bool,
    has_line: bool,
    /// The length of its prefix, while that is the latest thing shown of it.
    prefix_len: usize,
    /// Whether the error is yet to be marked on it.
    is_at_fault: bool,
}

impl Holder<'_> {
    fn indent_of(&self, child: &Node) -> usize {
        let is_within = match child.kind {
            SpanKind::Bits(_) => true,
            _ => self.is_compound && !self.is_implied && self.node.depth > 0,
        };
        self.indent + usize::from(is_within)
    }
}

struct Lines<'a, 'f> {
    dump: &'a Dump<'a>,
    f: &'a mut fmt::Formatter<'f>,
    /// The width of an offset.
    width: usize,
    path: Path,
}

impl<'a> Lines<'a, '_> {
    /// Writes the line of a node that is not shown by its bytes.
    fn begin(&mut self, mut holder: Holder<'a>) -> Result<Holder<'a>, fmt::Error> {
        let (node, name) = (holder.node, self.name(&holder));
        let size = counted(node.range.len(), "byte");
        if node.omitted > 0 {
            let noun = if node.kind == SpanKind::Item { "more item" } else { "more field" };
            let text =
                format!("{}... {}, {size}", indentation(&holder), counted(node.omitted, noun));
            self.line(&node.range.start, "", &text)?;
        } else if let SpanKind::Bits(offsets) = &node.kind {
            let place = format!("bits {offsets:?}");
            let fits = place.len() + 2 + node.digits.len() <= HEX_WIDTH;
            let bits = if fits { format!("{place}: {}", node.digits) } else { place };
            self.line(&"", &bits, &format!("{name} = {}", node.value.as_deref().unwrap_or("")))?;
        } else {
            holder.has_line = holder.is_compound || holder.is_implied;
            if holder.is_compound && !holder.is_implied && node.depth > 0 {
                self.line(&node.range.start, "", &format!("{name} ({size})"))?;
            }
            return Ok(holder);
        }
        Ok(Holder { shown: node.range.end, has_line: true, ..holder })
    }

    /// Shows the bytes of `holder` that come before `child`, and leaves it those of its own.
    fn pass(&mut self, holder: &mut Holder<'a>, child: &Node) -> fmt::Result {
        if child.is_elsewhere {
            return Ok(());
        }
        let is_bits = matches!(child.kind, SpanKind::Bits(_));
        let start = if is_bits { child.range.end } else { child.range.start };
        let lacks_line = child.kind == SpanKind::Terminator && !holder.has_line;
        if holder.shown < start || lacks_line {
            self.own(holder, start)?;
        }
        holder.shown = holder.shown.max(child.range.end);
        holder.prefix_len = if child.kind == SpanKind::Prefix { child.range.len() } else { 0 };
        Ok(())
    }

    fn finish(&mut self, mut holder: Holder<'a>) -> fmt::Result {
        let end = holder.node.range.end;
        // A prefix that fails is all there is to show of its field.
        let lacks_line = !holder.has_line && !holder.node.failed;
        if holder.shown < end || lacks_line || holder.is_at_fault {
            self.own(&mut holder, end)?;
        }
        Ok(())
    }

    /// Shows the bytes of `holder` up to `end`, which no node within it covers.
    fn own(&mut self, holder: &mut Holder<'a>, end: usize) -> fmt::Result {
        let (node, range) = (holder.node, holder.shown.min(end)..end);
        let error = self.dump.error.filter(|_| holder.is_at_fault && end == node.range.end);
        holder.is_at_fault &= error.is_none();
        let blames_prefix = error.is_some() && holder.prefix_len > 0;
        if range.is_empty() && (holder.has_line || blames_prefix) {
            return self.mark(holder.prefix_len.min(BYTES_PER_LINE), error);
        }
        let mut text = self.name(holder);
        if holder.has_line {
            text.push_str(" (other bytes)");
        } else if let Some(value) = &node.value {
            write!(text, " = {value}")?;
        } else if let Some(quoted) =
            as_text(&self.dump.bytes[range.clone()]).filter(|_| !node.is_packed)
        {
            write!(text, " = {quoted}")?;
        }
        if let Some(variant) = holder.variant {
            write!(text, ": {variant}")?;
        }
        (holder.shown, holder.has_line) = (end, true);
        self.run(range, &text, error)
    }

    fn name(&self, holder: &Holder<'_>) -> String {
        let mut path = self.path.at(holder.node.depth);
        let mut name = indentation(holder);
        if let Some((cut, _)) = path.char_indices().nth_back(PATH_CHARS) {
            path = &path[cut..];
            name.push_str("...");
        }
        let kind = match holder.node.kind {
            SpanKind::Magic => "(magic)",
            SpanKind::Tag => "(tag)",
            SpanKind::Prefix => "(prefix)",
            SpanKind::Terminator => "(terminator)",
            SpanKind::Padding => "(padding)",
            SpanKind::Checksum => "(checksum)",
            _ if path.is_empty() => "(value)",
            _ => "",
        };
        name + [path, kind].join(" ").trim()
    }

    /// Writes the bytes in `range` with `text` beside the first, and marks them with `error`.
    fn run(&mut self, range: Range<usize>, text: &str, error: Option<&dyn Display>) -> fmt::Result {
        let rows = range.len().div_ceil(BYTES_PER_LINE).min(self.dump.trace.cut_after).max(1);
        let (mut start, mut len) = (range.start, 0);
        for row in 0..rows {
            len = BYTES_PER_LINE.min(range.end - start);
            let hex = self.dump.bytes[start..][..len].iter().map(|byte| format!("{byte:02x}"));
            self.line(&start, &Vec::from_iter(hex).join(" "), if row == 0 { text } else { "" })?;
            start += len;
        }
        self.mark(len, error)?;
        match range.end - start {
            0 => Ok(()),
            count => self.line(&start, &format!("... {}", counted(count, "more byte")), ""),
        }
    }

    /// Points at the `count` bytes of the line above, if there is an error.
    fn mark(&mut self, count: usize, error: Option<&dyn Display>) -> fmt::Result {
        let Some(error) = error else { return Ok(()) };
        let mut text = "^".repeat((3 * count).max(2) - 1) + " error: ";
        for c in error.to_string().chars() {
            if matches!(c, '"' | '\\') { text.push(c) } else { push_escaped(&mut text, c) }
        }
        self.line(&"", &text, "")
    }

    fn line(&mut self, offset: &dyn Display, bytes: &str, text: &str) -> fmt::Result {
        let line = format!("{offset:>0$}  {bytes:HEX_WIDTH$}  {text}", self.width);
        write!(self.f, "\n{}", line.trim_end())
    }
}

fn indentation(holder: &Holder<'_>) -> String {
    "  ".repeat(holder.indent.min(INDENTS))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The start of `bytes` in quotes, with all that a terminal would act on escaped, if it looks like text.
fn as_text(bytes: &[u8]) -> Option<String> {
    let shown = &bytes[..bytes.len().min(TEXT_BYTES)];
    let (mut text, mut legible) = (String::from('"'), 0);
    for chunk in shown.utf8_chunks() {
        for c in chunk.valid().chars() {
            legible += if c.is_control() && !c.is_ascii_whitespace() { 0 } else { c.len_utf8() };
            push_escaped(&mut text, c);
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text.push_str(if shown.len() < bytes.len() { "\"..." } else { "\"" });
    let len = shown.iter().rposition(|&byte| byte != 0)? + 1;
    (4 * legible >= 3 * len).then_some(text)
}

fn push_escaped(text: &mut String, c: char) {
    match u8::try_from(c) {
        Ok(b'\'') => text.push(c),
        Ok(byte @ 1..0x80) => text.extend(byte.escape_ascii().map(char::from)),
        _ => text.extend(c.escape_debug()),
    }
}
