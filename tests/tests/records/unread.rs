//! Records that derive only `Encode`, and so refuse nothing for the sake of a `rest` within them.

use layout_runtime::prelude::*;
use layout_runtime::to_vec;

use super::unwritable;

records! {
    #[wire(tag = u8)] enum Pdu { Ping, Data(#[wire(rest)] Vec<u8>) }
}

fn data() -> Pdu {
    Pdu::Data(vec![7])
}

#[test]
fn a_field_can_follow_a_rest_that_nothing_reads_back() {
    #[derive(Encode)]
    struct Then<T>(T, u8);

    #[derive(Encode)]
    struct Optional(#[wire(when = true)] Option<Pdu>, #[wire(pad = 1)] u8);

    assert_eq!(to_vec(&Then(data(), 9)).unwrap(), [1, 7, 9]);
    assert_eq!(to_vec(&Then(&data(), 9)).unwrap(), [1, 7, 9]);
    assert_eq!(to_vec(&Then(Box::new([data(), Pdu::Ping]), 9)).unwrap(), [1, 7, 0, 9]);
    assert_eq!(to_vec(&Then([[data(), data()]], 9)).unwrap(), [1, 7, 1, 7, 9]);
    assert_eq!(to_vec(&Optional(Some(data()), 9)).unwrap(), [1, 7, 0, 9]);
}

#[test]
fn an_item_can_follow_a_rest_that_nothing_reads_back() {
    #[derive(Encode)]
    struct Batch<'a> {
        #[wire(prefix = u8)]
        counted: &'a [Pdu],
        #[wire(byte_prefix = u8)]
        bounded: Vec<[Pdu; 2]>,
        #[wire(rest)]
        empty: Vec<()>,
    }

    let batch =
        Batch { counted: &[data(), Pdu::Ping], bounded: vec![[data(), data()]], empty: vec![()] };
    assert_eq!(to_vec(&batch).unwrap(), [2, 1, 7, 0, 4, 1, 7, 1, 7]);
}

#[test]
fn a_record_that_is_read_refuses_even_within_one_that_is_not() {
    records! { struct Checked(Pdu, u8); }

    #[derive(Encode)]
    struct Outer(Checked);

    assert_eq!(
        unwritable(&Outer(Checked(data(), 9))),
        "a value ends in `rest`, which would take the bytes that follow it, in `0.0` at offset 0"
    );
}
