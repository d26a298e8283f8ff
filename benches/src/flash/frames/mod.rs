//! A small frame for each option, and a twin of each by hand that makes the same checks.
//!
//! Each is a module with a `Frame`, its `twin`, and `SAMPLES` that both accept. The files are built here, to
//! compare what the two do, and for the target, to compare their sizes.

mod enums;
mod framing;
mod lists;
mod packed;
mod parts;
mod serial;
mod values;

/// Reads a frame, writes it again, and returns its length.
pub type Relay = fn(&[u8], &mut [u8]) -> Option<usize>;

pub struct Case {
    pub file: &'static str,
    pub name: &'static str,
    pub samples: &'static [&'static [u8]],
    pub by_hand: Relay,
    pub derived: Relay,
}

macro_rules! cases {
    ($($file:ident: $($name:ident)*;)*) => {
        pub const CASES: &[Case] = &[$($(Case {
            file: stringify!($file),
            name: stringify!($name),
            samples: $file::$name::SAMPLES,
            by_hand: |input, output| parts::by_hand($file::$name::twin, input, output),
            derived: |input, output| parts::derived::<$file::$name::Frame>(input, output),
        },)*)*];
    };
}

cases! {
    serial: plain byte_prefix fixed checksum byte_prefix_and_checksum all_three shared_record;
    values: numbers refusing_types arrays array_of_records orders_and_size endian magic pad_and_fill
        align varint when check skip_and_with record_used_twice at;
    lists: count count_and_calc count_in_a_member prefix prefix_and_plus prefix_and_varint rest text
        until c_string bytes_and_fill list_ref heapless_vec last args;
    framing: bytes bytes_of byte_prefix byte_prefix_and_varint nested_byte_prefixes checksum
        checksum_from_and_magic checksum_and_byte_prefix checksum_and_bytes_of
        checksum_within_byte_prefix two_checksums;
    enums: tag enum_used_twice varint_tag byte_tags tags_and_other tag_from_a_field tag_of;
    packed: lone_enum enum_field unpacked fixed fixed_in_pieces narrowed shift array_of_enums nested
        payloads own_type wider_than_128_bits flag_and_when;
}

pub fn compare_all() {
    CASES.iter().for_each(compare);
}

/// Both versions give back each sample, and agree on each that is cut, changed, or given too little room.
fn compare(Case { name, samples, by_hand, derived, .. }: &Case) {
    let relay = |input: &[u8], room: usize| {
        let [theirs, ours] = [by_hand, derived].map(|relay| {
            let mut output = vec![0; room];
            relay(input, &mut output).map(|len| output[..len].to_vec())
        });
        assert_eq!(ours, theirs, "`{name}` on {input:02X?}, with room for {room}");
        ours
    };
    for sample in *samples {
        assert!(relay(sample, 64).is_some(), "`{name}` refuses {sample:02X?}");
        for at in 0..sample.len() {
            relay(&sample[..at], 64);
            relay(sample, at);
            for byte in 0..=u8::MAX {
                relay(&[&sample[..at], &[byte], &sample[at + 1..]].concat(), 64);
            }
        }
    }
}
