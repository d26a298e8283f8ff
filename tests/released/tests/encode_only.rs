//! A record that derives only `Encode` can put bytes after a `rest`, since nothing reads them back.
//!
//! Released in 0d6e97b.

use layout_runtime::prelude::*;
use layout_runtime::to_vec;

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Pdu {
    Ping,
    Data(#[wire(rest)] Vec<u8>),
}

#[derive(Encode)]
#[wire(tag = u8)]
enum Reply {
    Done,
    Data(#[wire(rest)] Vec<u8>),
}

#[derive(Encode)]
#[wire(big)]
struct Frame<T> {
    address: u8,
    pdu: T,
    crc: u16,
}

#[derive(Encode)]
struct Batch {
    #[wire(prefix = u8)]
    list: Vec<Pdu>,
    pair: [Pdu; 2],
    #[wire(when = true)]
    optional: Option<Box<Pdu>>,
    #[wire(rest)]
    marks: Vec<()>,
}

#[test]
fn bytes_follow_a_rest() {
    let (pdu, reply) = (|| Pdu::Data(vec![7, 8]), || Reply::Data(vec![7, 8]));
    let bytes = [1, 1, 7, 8, 0xBE, 0xEF];
    assert_eq!(to_vec(&Frame { address: 1, pdu: pdu(), crc: 0xBEEF }).unwrap(), bytes);
    assert_eq!(to_vec(&Frame { address: 1, pdu: reply(), crc: 0xBEEF }).unwrap(), bytes);
    assert_eq!(to_vec(&[reply(), Reply::Done]).unwrap(), [1, 7, 8, 0]);

    let batch = Batch {
        list: vec![pdu(), Pdu::Ping],
        pair: [pdu(), Pdu::Ping],
        optional: Some(Box::new(pdu())),
        marks: vec![(); 2],
    };
    assert_eq!(to_vec(&batch).unwrap(), [2, 1, 7, 8, 0, 1, 7, 8, 0, 1, 7, 8]);
}
