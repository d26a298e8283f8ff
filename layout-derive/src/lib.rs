//! The macros of `layout-runtime`, which re-exports and documents them.
//!
//! Each macro has a folder and three steps: parse the input into a small model, check the model,
//! and expand it. Mistakes are collected rather than returned, so that one build reports them all.

#![forbid(unsafe_code)]

mod common;
