//! Paths such as `lights[2].color`: where one leads, and which one leads to a byte.

use core::fmt;

use super::members::Member;
use super::type_layout::{Kind, Shape};
use crate::message::Message;

/// Where a path has led.
#[derive(Clone, Copy)]
pub struct Spot {
    pub offset: usize,
    pub shape: &'static Shape,
    /// The last field and the last index after it, for errors.
    pub name: Option<&'static str>,
    pub index: Option<usize>,
}

impl Spot {
    pub const fn root(shape: &'static Shape) -> Self {
        Self { offset: 0, shape, name: None, index: None }
    }

    pub const fn element(self, index: usize) -> Result<Self, Miss> {
        let Kind::Array { element, len, stride, .. } = self.shape.kind else {
            return Err(Miss::NotAnArray);
        };
        // A runtime-sized array ends where offsets would overflow.
        let len = if let Some(len) = len { len } else { (usize::MAX - self.offset) / stride };
        if index >= len {
            return Err(Miss::Index { index, len });
        }
        Ok(Self {
            offset: self.offset + index * stride,
            shape: element,
            index: Some(index),
            ..self
        })
    }

    const fn field(self, name: &[u8]) -> Result<Self, Miss> {
        match self.shape.member(name) {
            Some(&Member { name, shape, offset, .. }) => {
                Ok(Self { offset: self.offset + offset, shape, name: Some(name), index: None })
            }
            None => Err(Miss::Field(self.shape)),
        }
    }

    pub const fn follow(mut self, path: &str) -> Result<Self, Miss> {
        let (mut rest, mut first) = (path.as_bytes(), true);
        while let [lead, after @ ..] = rest {
            let word = if matches!(lead, b'[' | b'.') { after } else { rest };
            let mut len = 0;
            while len < word.len() && !matches!(word[len], b'.' | b'[' | b']') {
                len += 1;
            }
            let (word, after) = word.split_at(len);
            let step = match (*lead, after, parse_index(word)) {
                (b'[', [b']', after @ ..], Some(index)) => (self.element(index), after),
                (b'[', ..) => return Err(Miss::Syntax),
                _ if len == 0 || first == (*lead == b'.') => return Err(Miss::Syntax),
                _ => (self.field(word), after),
            };
            (self, rest, first) = match step {
                (Ok(spot), after) => (spot, after, false),
                (Err(miss), _) => return Err(miss),
            };
        }
        Ok(self)
    }

    /// Whether a value of shape `given` can be read or written here.
    pub fn admits(self, given: &'static Shape) -> Result<(), Misfit> {
        match self.shape {
            held if !held.is_sized() => Err(Misfit::RuntimeSized),
            held if !given.is_like(held) => Err(Misfit::Type { name: self.name, held, given }),
            _ => Ok(()),
        }
    }

    /// As `follow`, for a path that is part of the program.
    #[track_caller]
    pub const fn expect(self, path: &str) -> Self {
        match self.follow(path) {
            Ok(spot) => spot,
            Err(miss) => panic!(
                "{}",
                miss.describe(Message::new("cannot find `").text(path).text("`: ")).as_str()
            ),
        }
    }
}

const fn parse_index(digits: &[u8]) -> Option<usize> {
    let Ok(digits) = core::str::from_utf8(digits) else { return None };
    if let Ok(index) = usize::from_str_radix(digits, 10) { Some(index) } else { None }
}

/// Why a path leads nowhere.
#[derive(Clone, Copy, Debug)]
pub enum Miss {
    Syntax,
    Field(&'static Shape),
    NotAnArray,
    Index { index: usize, len: usize },
}

impl Miss {
    pub const fn describe(self, message: Message) -> Message {
        match self {
            Self::Syntax => message.text("a path is written as `lights[2].color`"),
            Self::Field(&Shape { kind: Kind::Struct { name, members, .. }, .. }) => {
                let (mut message, mut i) =
                    (message.text("the fields of `").text(name).text("` are "), 0);
                while i < members.len() {
                    message = message
                        .text(if i > 0 { ", `" } else { "`" })
                        .text(members[i].name)
                        .text("`");
                    i += 1;
                }
                message
            }
            Self::Field(_) => message.text("only a struct has fields"),
            Self::NotAnArray => message.text("only an array can be indexed"),
            Self::Index { index, len } => message
                .text("index ")
                .number(index)
                .text(" is out of range for a length of ")
                .number(len),
        }
    }
}

/// Why a value cannot be read or written at a path.
#[derive(Clone, Copy, Debug)]
pub enum Misfit {
    Path(Miss),
    Type { name: Option<&'static str>, held: &'static Shape, given: &'static Shape },
    RuntimeSized,
}

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(miss) => f.write_str(miss.describe(Message::new("")).as_str()),
            Self::Type { name, held, given } => {
                write!(f, "`{}` holds {held}, not {given}", name.unwrap_or("the buffer"))
            }
            Self::RuntimeSized => f.write_str(
                "a runtime-sized value cannot be accessed in place: go to one of its parts",
            ),
        }
    }
}

/// One part of a path.
pub enum Step {
    Field(&'static str),
    Index(usize),
}

/// The offset of the innermost field that holds byte `at`, or that padding there leads up to.
/// `visit` gets the path to it, from the last step to the first.
pub fn to_byte(shape: &Shape, at: u64, visit: &mut dyn FnMut(Step)) -> u64 {
    let (step, offset, inner) = match shape.kind {
        Kind::Array { element, stride, .. } => {
            let index = at / stride as u64;
            (Step::Index(index as usize), index * stride as u64, element)
        }
        Kind::Struct { members: members @ [.., last], .. } => {
            let member = members.iter().find(|member| at < member.end() as u64).unwrap_or(last);
            (Step::Field(member.name), member.offset as u64, member.shape)
        }
        _ => return 0,
    };
    let within = at.saturating_sub(offset);
    let within = if inner.is_sized() { within.min(inner.size as u64 - 1) } else { within };
    let field = to_byte(inner, within, visit);
    visit(step);
    offset + field
}
