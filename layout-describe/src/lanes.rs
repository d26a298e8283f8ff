//! The rule of `#[lanes]` that needs the sizes of types.

use crate::message::{Message, Verdict};

/// A storage `S` has a lane `E` for each of its `names`. It has no `lanes` if it cannot be cast to them.
pub const fn check_lanes<S, E>(names: usize, lanes: usize) -> Verdict {
    if names > 0 && names <= lanes {
        return None;
    }
    Some(if lanes == 0 && size_of::<S>() >= size_of::<E>() && align_of::<S>() < align_of::<E>() {
        let message = Message::new("a lane needs an alignment of ").number(align_of::<E>());
        let message = message.text(", but the storage has ").number(align_of::<S>());
        message.text(": use a storage that is aligned as its lanes are")
    } else if lanes == 0 && size_of::<S>() > 0 {
        let message = Message::new("a storage of ").count(size_of::<S>(), "byte");
        message
            .text(" does not divide into lanes of ")
            .number(size_of::<E>())
            .text(": change `elem`")
    } else {
        let message = Message::new("there are ").count(names, "name");
        let message = message.text(", but the storage has ").count(lanes, "lane");
        message.text(": remove names, or use a wider storage")
    })
}
