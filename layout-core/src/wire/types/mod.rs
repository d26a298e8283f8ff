//! The wire forms of the types that are not ours.

mod arrays;
mod c_strings;
#[cfg(feature = "wire")]
mod lists;
mod numbers;
#[cfg(feature = "packed")]
mod odd_widths;
mod pointers;
#[cfg(feature = "wire")]
mod tuples;
