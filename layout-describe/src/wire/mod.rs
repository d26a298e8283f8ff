//! The fields of records.
