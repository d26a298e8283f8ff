//! The layouts of GPU buffers.
