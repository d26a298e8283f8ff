//! Prints the IPv4, TCP and UDP packets of a classic capture file, as `tcpdump -n -# -tttt` does.

mod headers;
mod print;

use std::process::ExitCode;
use std::time::{Duration, UNIX_EPOCH};

use headers::{EtherType, Ethernet, Ipv4Bits, Protocol, Udp};
use layout_examples::Result;
use layout_formats::pcap::{Capture, FileHeader, Magic, PacketHeader};
use layout_formats::tcp;
use layout_runtime::io::{DynReader, DynWriter, Endian, SliceReader};
use layout_runtime::prelude::*;
use layout_runtime::wire;

fn main() -> ExitCode {
    layout_examples::run_or_explain(sample, report, |bytes| wire::explain::<Capture>(bytes))
}

/// Takes a packet at a time, and not a whole `Capture`, so that any length of file will do.
fn report(input: &mut DynReader<'_>, out: &mut DynWriter<'_>) -> Result {
    let (order, digits) = match input.decode()? {
        Magic::BigMicros => (Endian::Big, 6),
        Magic::LittleMicros => (Endian::Little, 6),
        Magic::BigNanos => (Endian::Big, 9),
        Magic::LittleNanos => (Endian::Little, 9),
        Magic::Foreign(0x0A0D_0D0A) => {
            return Err(
                "pcapng, not a classic capture, at offset 0: convert it with `editcap -F pcap`"
                    .into(),
            );
        }
        Magic::Foreign(magic) => {
            return Err(format!("not a capture file: unknown magic {magic:08x} at offset 0").into());
        }
    };
    let link_type = input.decode_as::<FileHeader>(order)?.link_type as u16;
    let link = print::Link::new(link_type)
        .ok_or_else(|| format!("unsupported link type {link_type} at offset 20"))?;
    let (mut printer, mut number) = (print::Printer::new(link), 0_u64);
    while !input.at_end()? {
        number += 1;
        let PacketHeader { seconds, fraction, captured_len, .. } = input.decode_as(order)?;
        let offset = input.position();
        let packet = input
            .take(captured_len as usize)
            .map_err(|error| format!("{error}, in packet {number} at offset {offset}"))?;
        let time =
            humantime::format_rfc3339_seconds(UNIX_EPOCH + Duration::from_secs(seconds.into()))
                .to_string();
        write!(
            out,
            "{number:5}  {}.{fraction:0digits$} ",
            time.replace('T', " ").trim_end_matches('Z')
        )?;
        printer.packet(&mut SliceReader::new(packet), out)?;
    }
    Ok(())
}

/// A TCP SYN and a UDP datagram, big-endian and in nanoseconds.
fn sample() -> Result<Vec<u8>> {
    let tcp = tcp::HeaderBits::new()
        .with_source(40000)
        .with_destination(80)
        .with_sequence(1)
        .with_flags(tcp::FlagsBits::SYN)
        .with_window(512);
    let udp = Udp { source: 5353, destination: 53, len: 8, checksum: 0 };
    let mut bytes = layout_runtime::to_vec(&Magic::BigNanos)?;
    bytes.encode_as(
        &FileHeader { major: 2, minor: 4, snap_len: 65535, link_type: 1 },
        Endian::Big,
    )?;
    for (fraction, protocol, payload) in
        [(1, Protocol::Tcp, &tcp.to_bytes()[..]), (2, Protocol::Udp, &udp.pack().to_bytes())]
    {
        let ip = Ipv4Bits::new()
            .with_protocol(protocol)
            .with_source([192, 0, 2, 1])
            .with_destination([192, 0, 2, 2]);
        let mut frame = layout_runtime::to_vec(&Ethernet {
            destination: [2; 6],
            source: [4; 6],
            ether_type: EtherType::Ipv4,
        })?;
        frame.write_vectored(&[
            &ip.with_total_len((20 + payload.len()).try_into()?).to_bytes(),
            payload,
        ])?;
        let len = frame.len().try_into()?;
        bytes.encode_as(
            &PacketHeader {
                seconds: 1_700_000_000,
                fraction,
                captured_len: len,
                original_len: len,
            },
            Endian::Big,
        )?;
        bytes.write_all(&frame)?;
    }
    Ok(bytes)
}
