//! The bytes follow the tables of USB 2.0, section 9.6, for a boot keyboard.

use layout_formats::usb::{Address, Body, Class, Configuration, Descriptor};

use super::*;

const CONFIGURATION: &str = "
    09 02 22 00 01 01 00 A0 32
    09 04 00 00 01 03 01 01 00
    09 21 11 01 00 01 22 3F 00
    07 05 81 03 08 00 0A";

#[test]
fn a_device_and_its_name_are_written_back() {
    let bytes = hex("12 01 00 02 00 00 00 40 09 12 01 00 23 01 01 02 03 01");
    let device = Body::Device {
        usb_version: 0x0200,
        class: Class { base: 0, subclass: 0, protocol: 0 },
        max_packet: 64,
        vendor: 0x1209,
        product: 1,
        version: 0x0123,
        name_indexes: [1, 2, 3],
        configurations: 1,
    };
    assert_eq!(read_back::<Descriptor>(&bytes).0, device);

    let Descriptor(Body::String(name)) = read_back(b"\x08\x03C\0l\0\xE9\0") else { panic!() };
    assert_eq!(String::from_utf16(&Vec::from_iter(name)).unwrap(), "Clé");
}

#[test]
fn a_configuration_is_written_back_with_its_total_length() {
    let bytes = hex(CONFIGURATION);
    let keyboard: Configuration = read_back(&bytes);
    let Configuration { power, max_current, .. } = keyboard;
    assert_eq!((power.remote_wakeup, power.self_powered, max_current), (true, false, 50));
    let class = Class { base: 3, subclass: 1, protocol: 1 };
    let address = Address { number: u4::new(1), to_host: true };
    assert_eq!(
        Vec::from_iter(keyboard.descriptors.iter().map(|descriptor| descriptor.0)),
        [
            Body::Interface { number: 0, alternate: 0, endpoints: 1, class, name_index: 0 },
            Body::Other(0x21, &hex("11 01 00 01 22 3F 00")),
            Body::Endpoint { address, attributes: 3, max_packet: 8, interval: 10, more: &[] },
        ]
    );
    assert_eq!(to_vec(&Configuration { total_len: 0, ..keyboard }).unwrap(), bytes);
    assert_survives_damage!(Configuration, bytes);
}

/// A host asks for nine bytes first, to learn how many there are.
#[test]
fn the_start_of_a_configuration_says_how_much_is_missing() {
    let error = from_slice::<Configuration>(&hex(CONFIGURATION)[..9]).unwrap_err();
    assert_eq!(error.needed(), Some(25));
}

#[test]
fn a_descriptor_of_no_length_is_refused() {
    let mut bytes = hex(CONFIGURATION);
    bytes[18] = 0;
    assert_says(&refusal::<Configuration>(&bytes), "in `descriptors[1].0` at offset 18");
}
