//! A gallery of real formats, a file for each. README.md says which shows what.

#![no_std]
#![expect(missing_docs, reason = "a field has a comment only where its name is not enough")]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod gzip;
pub mod modbus;
pub mod tcp;
pub mod usb;

#[cfg(feature = "alloc")]
pub mod elf;
#[cfg(feature = "alloc")]
pub mod flac;
#[cfg(feature = "alloc")]
pub mod mp4;
#[cfg(feature = "alloc")]
pub mod pcap;
#[cfg(feature = "alloc")]
pub mod png;
#[cfg(feature = "alloc")]
pub mod tar;
#[cfg(feature = "alloc")]
pub mod tls;
#[cfg(feature = "alloc")]
pub mod wav;
#[cfg(feature = "alloc")]
pub mod zip;
