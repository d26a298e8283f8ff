//! The wire forms of the types that are not ours.

mod arrays;
mod lists;
mod numbers;
mod pointers;
