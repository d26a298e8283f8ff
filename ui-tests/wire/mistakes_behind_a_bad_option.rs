use layout_runtime::prelude::*;

#[derive(Encode, Decode)]
#[wire(bgi, size = 9)]
struct Header {
    #[wire(litle)]
    len: u16,
    #[wire(check = lne > 1)]
    kind: u8,
}

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Message {
    #[wire(tag = 1)]
    Ping,
    #[wire(tag = 1)]
    Data(#[wire(rset)] Vec<u8>),
    #[wire(other)]
    Unknown(#[wire(chek = _0 > 1)] u8),
}

// The size and the tags may be right once these are mended, so nothing is said of them.
#[derive(Encode, Decode)]
#[wire(mgic = b"PK", size = 3)]
struct Magic(u8);

#[derive(Encode, Decode)]
#[wire(size = 3)]
struct Padded(#[wire(pda = 2)] u8);

#[derive(Encode, Decode)]
#[wire(tag = u8)]
enum Tagged {
    #[wire(tga = 5)]
    First,
    #[wire(tag = 0)]
    Second,
}

fn main() {}
