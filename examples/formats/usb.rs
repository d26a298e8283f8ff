//! USB descriptors (USB 2.0, section 9.6). Each starts with a length that counts itself.

use layout_runtime::prelude::*;
use layout_runtime::wire::ListRef;

/// A configuration, and the descriptors that a device sends along with it.
#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(little, magic = b"\x09\x02")]
pub struct Configuration<'a> {
    #[wire(calc = 9 + bytes_of!(descriptors), check = total_len >= 9)]
    pub total_len: u16,
    pub interfaces: u8,
    pub value: u8,
    pub name_index: u8,
    pub power: Power,
    /// In units of 2 mA.
    pub max_current: u8,
    #[wire(bytes = total_len - 9)]
    pub descriptors: ListRef<'a, Descriptor<'a>>,
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u8)]
pub struct Power {
    #[packed(at = 5)]
    pub remote_wakeup: bool,
    pub self_powered: bool,
    #[packed(fixed = true)]
    pub reserved: bool,
}

#[derive(Encode, Decode, Debug, PartialEq)]
pub struct Descriptor<'a>(#[wire(byte_prefix = u8, plus = 1)] pub Body<'a>);

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(little, tag = u8)]
pub enum Body<'a> {
    #[wire(tag = 1)]
    Device {
        usb_version: u16,
        class: Class,
        max_packet: u8,
        vendor: u16,
        product: u16,
        version: u16,
        /// Of the maker, the product and the serial number.
        name_indexes: [u8; 3],
        configurations: u8,
    },
    /// UTF-16.
    #[wire(tag = 3)]
    String(#[wire(rest)] ListRef<'a, u16>),
    #[wire(tag = 4)]
    Interface { number: u8, alternate: u8, endpoints: u8, class: Class, name_index: u8 },
    #[wire(tag = 5)]
    Endpoint {
        address: Address,
        attributes: u8,
        max_packet: u16,
        interval: u8,
        /// Audio devices add two bytes.
        #[wire(rest)]
        more: &'a [u8],
    },
    #[wire(other)]
    Other(u8, #[wire(rest)] &'a [u8]),
}

#[derive(Encode, Decode, Debug, PartialEq)]
pub struct Class {
    pub base: u8,
    pub subclass: u8,
    pub protocol: u8,
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u8)]
pub struct Address {
    pub number: u4,
    #[packed(at = 7)]
    pub to_host: bool,
}
