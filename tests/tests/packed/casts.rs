//! Forwarded derives, on x86-64's own structures as Intel's manual lays them out (volume 3A).

use layout_runtime::prelude::*;
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

#[derive(Packed)]
#[packed(u64, derive(PartialOrd, Ord))]
struct PageTableEntry {
    present: bool,
    writable: bool,
    user: bool,
    #[packed(at = 5)]
    accessed: bool,
    dirty: bool,
    #[packed(at = 51..=12, shift = 12)]
    address: u64,
    #[packed(at = 62..=59)]
    protection_key: u4,
    no_execute: bool,
}

#[test]
fn a_page_table_entry_holds_an_aligned_address() {
    let bytes = [0x63, 0x50, 0x34, 0x12, 0xCD, 0xAB, 0x00, 0xA8];
    let mut entry = PageTableEntryBits::from_bytes(bytes);
    assert_eq!((entry.address(), entry.protection_key().value()), (0xABCD_1234_5000, 5));
    assert!(entry.present() && entry.writable() && !entry.user());
    assert!(entry.accessed() && entry.dirty() && entry.no_execute());
    assert!(entry.try_set_address(0x1800).is_err() && entry.try_set_address(1 << 52).is_err());
    assert_eq!(entry.with_address(0x1000).to_bytes(), [0x63, 0x10, 0, 0, 0, 0, 0, 0xA8]);
    assert!(entry.with_address(0x1000) < entry);
}

#[derive(Packed, Debug, PartialEq)]
#[packed(u4)]
enum GateKind {
    Interrupt = 0xE,
    Trap,
}

#[derive(Packed)]
#[packed(u128, derive(FromBytes, IntoBytes, Immutable, KnownLayout))]
#[packed(derive(bytemuck::Pod, bytemuck::Zeroable))]
struct Gate {
    #[packed(at = [0..=15, 48..=95])]
    handler: u64,
    #[packed(at = 16)]
    selector: u16,
    stack: u3,
    #[packed(at = 40)]
    kind: Result<GateKind, u4>,
    #[packed(at = 45)]
    privilege: u2,
    present: bool,
}

const GATE: GateBits = GateBits::new()
    .with_handler(0xFFFF_FFFF_8123_4567)
    .with_selector(0x10)
    .with_stack(u3::new(2))
    .with_kind(Ok(GateKind::Interrupt))
    .with_privilege(u2::new(3))
    .with_present(true);

const GATE_BYTES: [u8; 16] =
    [0x67, 0x45, 0x10, 0, 0x02, 0xEE, 0x23, 0x81, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0];

/// An empty gate and then that one, as this processor keeps their integers.
fn table() -> Vec<u8> {
    [[0; 16], u128::from_le_bytes(GATE_BYTES).to_ne_bytes()].concat()
}

#[test]
fn an_interrupt_gate_lies_in_a_zerocopy_struct() {
    #[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
    #[repr(C)]
    struct Table([GateBits; 2]);

    assert_eq!(GATE.to_bytes(), GATE_BYTES);
    assert_eq!(Table([GateBits::new(), GATE]).as_bytes(), table());
    let Table([empty, gate]) = Table::read_from_bytes(&table()).unwrap();
    assert_eq!((empty.kind(), gate.handler()), (Err(u4::new(0)), 0xFFFF_FFFF_8123_4567));
}

#[test]
fn an_interrupt_gate_lies_in_a_bytemuck_struct() {
    #[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
    #[repr(C)]
    struct Table([GateBits; 2]);

    assert_eq!(bytemuck::bytes_of(&Table([GateBits::new(), GATE])), table());
    assert_eq!(bytemuck::pod_read_unaligned::<Table>(&table()).0[1], GATE);
}

#[test]
fn derives_reach_a_wide_struct_and_one_of_no_stated_width() {
    #[derive(Packed)]
    #[packed(u160, msb, derive(FromBytes, IntoBytes, Immutable, zerocopy::Unaligned))]
    struct Wide(u4, u28, u128);

    #[derive(Packed)]
    #[packed(derive(FromBytes, IntoBytes, Immutable, bytemuck::Pod, bytemuck::Zeroable))]
    struct Summed(u4, u12);

    let wide = WideBits::read_from_bytes(&[0x45; 20]).unwrap();
    assert_eq!((wide.field_0(), wide.as_bytes()), (u4::new(4), &[0x45; 20][..]));
    assert_eq!(bytemuck::cast::<u16, SummedBits>(0x1234).field_0(), u4::new(4));
    assert_eq!(SummedBits::from_bits(0x1234).as_bytes(), 0x1234_u16.to_ne_bytes());
}

#[test]
fn derives_that_only_read_allow_invalid_patterns_and_spare_bits() {
    #[derive(Packed)]
    #[packed(u8, derive(IntoBytes, Immutable, KnownLayout, zerocopy::Unaligned))]
    struct Versioned(#[packed(fixed = 4)] u4, GateKind);

    #[derive(Packed)]
    #[packed(u12, derive(bytemuck::NoUninit, serde::Serialize))]
    struct Short(GateKind, u8);

    assert_eq!(Versioned(u4::new(4), GateKind::Trap).pack().as_bytes(), [0xF4]);
    let short = Short(GateKind::Interrupt, 0xAB).pack();
    assert_eq!(bytemuck::bytes_of(&short), 0x0ABE_u16.to_ne_bytes());
    assert_eq!(serde_json::to_string(&short).unwrap(), "2750");
}
