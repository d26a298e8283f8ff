//! Follows a path such as `lights[2].color` through a shape.

use super::shape::{Kind, Member, Shape};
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
