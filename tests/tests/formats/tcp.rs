use layout_formats::pcap::Capture;
use layout_formats::tcp::{FlagsBits, Segment, TcpOption};
use layout_tests::tools::corpus;

use super::*;

fn as_tcpdump_prints(option: TcpOption<'_>) -> String {
    match option {
        TcpOption::Nop => "nop".into(),
        TcpOption::SegmentSize(size) => format!("mss {size}"),
        TcpOption::WindowScale(shift) => format!("wscale {shift}"),
        TcpOption::SackPermitted(()) => "sackOK".into(),
        TcpOption::Timestamps((value, echo)) => format!("TS val {value} ecr {echo}"),
        other => panic!("{other:?}"),
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_captured_connection_agrees_with_tcpdump() {
    let bytes = std::fs::read(corpus("pcap/dns_tcp.pcap")).unwrap();
    let listing = std::fs::read_to_string(corpus("pcap/dns_tcp.out")).unwrap();
    let Capture { packets, .. } = read_back(&bytes);
    assert_eq!(packets.len(), listing.lines().count());
    for (packet, line) in packets.iter().zip(listing.lines()) {
        // Ethernet pads a short packet, and no IP header here has options.
        let ip = &packet.data[14..];
        let tcp = &ip[20..usize::from(u16::from_be_bytes([ip[2], ip[3]]))];
        let Segment { header, options, data } = read_back(tcp);
        let options = match Vec::from_iter(options.iter().map(as_tcpdump_prints)).join(",") {
            none if none.is_empty() => none,
            some => format!("options [{some}], "),
        };
        assert_says(line, &format!("win {}, {options}length {}", header.window(), data.len()));
    }
}

const SEGMENT: &str = "
    00 50 9C 40  00 00 00 01  00 00 15 7C  A0 10 02 00  00 00 00 00
    01 01 05 0A  00 00 17 70  00 00 19 64  FE 04 AB CD  00 00 00 00
    68 69";

#[test]
fn a_selective_acknowledgment_an_experiment_and_padding_are_written_back() {
    let bytes = hex(SEGMENT);
    let Segment { header, options, data } = read_back(&bytes);
    assert_eq!((header.acknowledgment(), header.flags(), data), (5500, FlagsBits::ACK, &b"hi"[..]));
    let options = Vec::from_iter(options);
    let [
        TcpOption::Nop,
        TcpOption::Nop,
        TcpOption::Sack(blocks),
        TcpOption::Other(254, [0xAB, 0xCD]),
        TcpOption::End([0, 0, 0]),
    ] = &options[..]
    else {
        panic!("{options:?}")
    };
    assert_eq!(Vec::from_iter(blocks), [(6000, 6500)]);
    assert_survives_damage!(Segment, bytes);
}

#[test]
fn an_option_whose_length_lies_is_refused() {
    let with_length = |len| {
        let mut bytes = hex(SEGMENT);
        bytes[23] = len;
        refusal::<Segment>(&bytes)
    };
    assert_says(&with_length(0), "cannot be less than 2, in `options[2].Sack.0` at offset 23");
    assert_says(&with_length(9), "in `options[2].Sack.0[0].1` at offset 28");
    assert_says(&with_length(26), "in `options[2].Sack.0` at offset 23");
}
