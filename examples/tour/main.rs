//! A packed header, a record, a lanes vector and a shader struct, each written and read back.

use layout_runtime::io::{Endian, SliceReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire;

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u8)]
enum Protocol {
    Tcp = 6,
    Udp = 17,
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u160, msb)]
struct Ipv4 {
    #[packed(fixed = 4)]
    version: u4,
    #[packed(default = 5)]
    ihl: u4,
    dscp: u6,
    ecn: u2,
    total_length: u16,
    identification: u16,
    _zero: bool,
    dont_fragment: bool,
    more_fragments: bool,
    fragment_offset: u13,
    ttl: u8,
    #[packed(default = Protocol::Tcp)]
    protocol: Protocol,
    checksum: u16,
    source: [u8; 4],
    destination: [u8; 4],
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, magic = b"LOG")]
struct Log<'a> {
    protocol: Protocol,
    #[wire(until = 0)]
    host: &'a str,
    #[wire(byte_prefix = u8)]
    ports: Vec<u16>,
}

#[lanes("xyzw", "rgba", swizzle)]
#[derive(Clone, Copy, Debug, PartialEq)]
struct Vec4(wide::f32x4);

#[lanes("xyz")]
#[derive(Clone, Copy, Debug, PartialEq)]
struct Vec3(wide::f32x4);

#[derive(Std430, Clone, Copy, Debug, PartialEq)]
struct Vertex {
    #[shader(vector)]
    position: [f32; 3],
    uv_x: f32,
    normal: Vec3,
    uv_y: f32,
    color: Vec4,
}

#[derive(Std430)]
struct Light {
    power: f32,
    position: Vec3,
}

fn hex(bytes: &[u8]) -> String {
    let row =
        |row: &[u8]| row.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ");
    bytes.chunks(16).map(row).collect::<Vec<_>>().join("\n       ")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    const HEADER: Ipv4Bits = Ipv4Bits::new()
        .with_total_length(115)
        .with_dont_fragment(true)
        .with_ttl(64)
        .with_protocol(Protocol::Udp)
        .with_checksum(0xB861)
        .with_source([192, 168, 0, 1])
        .with_destination([192, 168, 0, 199]);

    let mut color = Vec4::from_lanes([1.0, 2.0, 3.0, 4.0]);
    color.x += 1.0;
    color.g *= 2.0;

    let vertex = Vertex {
        position: [1.0, 2.0, 3.0],
        uv_x: 0.5,
        normal: Vec3::from_lanes([0.0, 1.0, 0.0]),
        uv_y: 0.25,
        color,
    };

    // One stream takes all three. This `Vec` stands for a file or a socket.
    let mut writer = StreamWriter::from_std(Vec::new());
    writer.encode(&HEADER)?;
    writer.encode_as(&color, Endian::Little)?;
    Std430::write(&mut writer, &vertex)?;
    let bytes = writer.finish()?.0;

    let mut reader = SliceReader::new(&bytes);
    let (header_read, color_read) =
        (reader.decode::<Ipv4Bits>()?, reader.decode_as::<Vec4>(Endian::Little)?);
    let vertex_read = Std430::read::<Vertex>(&mut reader)?;
    assert_eq!((header_read, color_read, vertex_read), (HEADER, color, vertex));

    println!("== #[derive(Packed)] ==\n\n{}\n", Ipv4::LAYOUT);
    println!("bytes: {}\n\nread back: {}\n", hex(&bytes[..20]), header_read.explain());

    let log = Log { protocol: Protocol::Udp, host: "gateway", ports: vec![53, 123] };
    let mut record = layout_runtime::to_vec(&log)?;
    assert_eq!(layout_runtime::from_slice::<Log<'_>>(&record)?, log);
    println!("== #[derive(Encode, Decode)] ==\n\n{}\n", wire::explain::<Log<'_>>(&record));
    record[3] = 99;
    println!("With a byte damaged:\n\n{}\n", wire::explain::<Log<'_>>(&record));

    println!("== #[lanes(\"xyzw\", \"rgba\")] ==\n");
    println!("[1, 2, 3, 4] after `v.x += 1.0; v.g *= 2.0`: {:?}", color.to_lanes());
    println!("v.wzyx(): {:?}", color.wzyx().to_lanes());
    println!("bytes: {}\nread back: {:?}\n", hex(&bytes[20..36]), color_read.to_lanes());

    println!("== #[derive(Std430)] ==\n\n{}\n", Std430::table::<Vertex>());
    println!("bytes: {}\nread back: {vertex_read:?}\n", hex(&bytes[36..]));
    println!(
        "Each float fills the gap after a vec3, so Vertex needs no padding. The other order does:\n"
    );
    println!("{}", Std430::table::<Light>());
    Ok(())
}
