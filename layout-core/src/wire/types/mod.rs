//! The wire forms of the types that are not ours.

mod arrays;
mod c_strings;
mod lists;
mod numbers;
mod pointers;
mod tuples;
