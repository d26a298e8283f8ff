//! Packed types as hardware has them.

#![allow(clippy::unusual_byte_groupings, reason = "digits are grouped by field")]

mod attributes;
mod casts;
mod conversions;
mod cortex_m;
mod flags;
mod inherit;
mod nested;
mod own_items;
mod payloads;
mod pieces;
mod printing;
mod registers;
mod results;
mod scattered;
