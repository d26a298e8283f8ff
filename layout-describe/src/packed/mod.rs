//! The bits of packed types.
