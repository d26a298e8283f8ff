//! What the integration tests and the fuzz targets share.

pub mod backends;
pub mod model;
pub mod samples;
pub mod tools;
