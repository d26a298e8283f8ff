//! One line for each packet.

use std::collections::HashMap;
use std::net::{Ipv4Addr, SocketAddrV4};

use layout_examples::Result;
use layout_formats::tcp::{FlagsBits as TcpFlagsBits, HeaderBits as TcpBits, TcpOption};
use layout_runtime::io::{DynWriter, Reader, SliceReader, Writer};

use crate::headers::{EtherType, Ethernet, Ipv4Bits, Protocol, UdpBits};

/// What comes before the IP header.
#[derive(Clone, Copy)]
pub enum Link {
    Ethernet,
    /// This many bytes, of which the last two are an Ethernet type.
    Typed(usize),
    /// This many bytes.
    Bare(usize),
}

impl Link {
    pub fn new(link_type: u16) -> Option<Self> {
        match link_type {
            0 => Some(Self::Bare(4)),
            1 => Some(Self::Ethernet),
            101 | 228 => Some(Self::Bare(0)),
            113 => Some(Self::Typed(16)),
            _ => None,
        }
    }

    fn ether_type(self, packet: &mut SliceReader<'_>) -> Result<EtherType> {
        let mut ether_type = match self {
            Self::Ethernet => packet.decode::<Ethernet>()?.ether_type,
            Self::Typed(len) => packet.toss(len - 2).map(|()| packet.decode())??,
            Self::Bare(len) => packet.toss(len).map(|()| EtherType::Ipv4)?,
        };
        while ether_type == EtherType::Vlan {
            ether_type = packet.toss(2).map(|()| packet.decode())??;
        }
        Ok(ether_type)
    }
}

pub struct Printer {
    link: Link,
    /// The first sequence number of each direction, which later ones are shown relative to.
    starts: HashMap<(SocketAddrV4, SocketAddrV4), u32>,
}

impl Printer {
    pub fn new(link: Link) -> Self {
        Self { link, starts: HashMap::new() }
    }

    /// A packet that was captured short, or is damaged, is no fault of the file. Its line says so.
    pub fn packet(&mut self, packet: &mut SliceReader<'_>, out: &mut DynWriter<'_>) -> Result {
        let line = self.describe(packet).unwrap_or_else(|error| format!("[{error}]"));
        Ok(writeln!(out, "{line}")?)
    }

    fn describe(&mut self, packet: &mut SliceReader<'_>) -> Result<String> {
        if let EtherType::Other(other) = self.link.ether_type(packet)? {
            return Ok(format!("ethertype {other:#06x}"));
        }
        let ip: Ipv4Bits = packet.decode()?;
        let (_, len) = after_header(packet, ip.words(), ip.total_len().into())?;
        let (from, to) = (Ipv4Addr::from(ip.source()), Ipv4Addr::from(ip.destination()));
        let (ports, rest) = match ip.protocol() {
            Protocol::Tcp if ip.fragment_offset() == 0 => {
                let tcp: TcpBits = packet.decode()?;
                let direction = (
                    SocketAddrV4::new(from, tcp.source()),
                    SocketAddrV4::new(to, tcp.destination()),
                );
                (
                    (tcp.source(), tcp.destination()),
                    self.tcp(&tcp, direction, after_header(packet, tcp.words(), len)?),
                )
            }
            Protocol::Udp if ip.fragment_offset() == 0 => {
                let udp: UdpBits = packet.decode()?;
                (
                    (udp.source(), udp.destination()),
                    format!("UDP, length {}", udp.len().saturating_sub(8)),
                )
            }
            protocol => {
                return Ok(format!(
                    "IP {from} > {to}: ip-proto-{}, length {len}",
                    protocol.to_bits()
                ));
            }
        };
        Ok(format!("IP {from}.{} > {to}.{}: {rest}", ports.0, ports.1))
    }

    fn tcp(
        &mut self,
        tcp: &TcpBits,
        (from, to): (SocketAddrV4, SocketAddrV4),
        (options, len): (&[u8], u32),
    ) -> String {
        let (flags, mut sequence, mut acknowledgment) =
            (tcp.flags(), tcp.sequence(), tcp.acknowledgment());
        if flags.ack() {
            match (self.starts.get(&(from, to)), self.starts.get(&(to, from))) {
                (Some(ours), Some(theirs)) if !flags.syn() => {
                    (sequence, acknowledgment) =
                        (sequence.wrapping_sub(*ours), acknowledgment.wrapping_sub(*theirs));
                }
                _ => self
                    .starts
                    .extend([((from, to), sequence), ((to, from), acknowledgment.wrapping_sub(1))]),
            }
        }
        let letters: String = "FSRP.UEW"
            .chars()
            .enumerate()
            .filter(|(bit, _)| flags.to_bits() >> bit & 1 == 1)
            .map(|(_, letter)| letter)
            .collect();
        let mut parts =
            vec![format!("Flags [{}]", if flags.is_empty() { "none" } else { &letters })];
        if len > 0 {
            parts.push(format!("seq {sequence}:{}", sequence.wrapping_add(len)));
        } else if flags.intersects(TcpFlagsBits::SYN | TcpFlagsBits::FIN | TcpFlagsBits::RST) {
            parts.push(format!("seq {sequence}"));
        }
        parts.extend(flags.ack().then(|| format!("ack {acknowledgment}")));
        parts.push(format!("win {}", tcp.window()));
        parts.extend(flags.urg().then(|| format!("urg {}", tcp.urgent())));
        parts.extend(
            (!options.is_empty())
                .then(|| format!("options [{}]", describe_options(options).join(","))),
        );
        format!("{}, length {len}", parts.join(", "))
    }
}

/// The options of a header of `words` words, five of them read, and the length of what follows it within `len`.
fn after_header<'a>(packet: &mut SliceReader<'a>, words: u8, len: u32) -> Result<(&'a [u8], u32)> {
    let lengths = usize::from(words).checked_sub(5).zip(len.checked_sub(4 * u32::from(words)));
    let (option_words, rest) =
        lengths.ok_or_else(|| format!("a header of {words} words in {len} bytes"))?;
    Ok((packet.take(4 * option_words)?, rest))
}

fn describe_options(bytes: &[u8]) -> Vec<String> {
    let (mut reader, mut words) = (SliceReader::new(bytes), Vec::new());
    let by_length = |kind: u8, len: usize| format!("unknown-{kind} ({len} bytes)");
    while !reader.remaining().is_empty() {
        words.push(match reader.decode() {
            Ok(TcpOption::End(_)) => return [words, vec!["eol".into()]].concat(),
            Ok(TcpOption::Nop) => "nop".into(),
            Ok(TcpOption::SegmentSize(size)) => format!("mss {size}"),
            Ok(TcpOption::WindowScale(shift)) => format!("wscale {shift}"),
            Ok(TcpOption::SackPermitted(())) => "sackOK".into(),
            Ok(TcpOption::Timestamps((value, echo))) => format!("TS val {value} ecr {echo}"),
            Ok(TcpOption::Sack(blocks)) => by_length(5, 8 * blocks.len()),
            Ok(TcpOption::Other(kind, data)) => by_length(kind, data.len()),
            Err(_) => return [words, vec!["bad opt".into()]].concat(),
        });
    }
    words
}
