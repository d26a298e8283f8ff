//! The same frame, by hand.

enum Command {
    Stop,
    Move { x: i16, y: i16 },
    Set(u8, u32),
}

struct Frame<'a> {
    head: u8,
    seq: u16,
    command: Command,
    data: &'a [u8],
}

fn take<const N: usize>(input: &mut &[u8]) -> Option<[u8; N]> {
    let (first, rest) = input.split_first_chunk()?;
    *input = rest;
    Some(*first)
}

fn put(output: &mut &mut [u8], bytes: &[u8]) -> Option<()> {
    let (first, rest) = core::mem::take(output).split_at_mut_checked(bytes.len())?;
    first.copy_from_slice(bytes);
    *output = rest;
    Some(())
}

fn decode(mut input: &[u8]) -> Option<Frame<'_>> {
    let input = &mut input;
    let [0xAA, head, high, low, tag] = take(input)? else { return None };
    let command = match tag {
        0 => Command::Stop,
        1 => Command::Move {
            x: i16::from_be_bytes(take(input)?),
            y: i16::from_be_bytes(take(input)?),
        },
        2 => Command::Set(u8::from_be_bytes(take(input)?), u32::from_be_bytes(take(input)?)),
        _ => return None,
    };
    let [len] = take(input)?;
    Some(Frame {
        head,
        seq: u16::from_be_bytes([high, low]),
        command,
        data: input.get(..len.into())?,
    })
}

fn encode(frame: &Frame<'_>, output: &mut &mut [u8]) -> Option<()> {
    let [high, low] = frame.seq.to_be_bytes();
    put(output, &[0xAA, frame.head, high, low])?;
    match frame.command {
        Command::Stop => put(output, &[0])?,
        Command::Move { x, y } => {
            put(output, &[1])?;
            put(output, &x.to_be_bytes())?;
            put(output, &y.to_be_bytes())?;
        }
        Command::Set(key, value) => {
            put(output, &[2, key])?;
            put(output, &value.to_be_bytes())?;
        }
    }
    put(output, &[frame.data.len().try_into().ok()?])?;
    put(output, frame.data)
}

pub fn relay(input: &[u8], mut output: &mut [u8]) -> Option<usize> {
    let (frame, room) = (core::hint::black_box(decode(input)?), output.len());
    encode(&frame, &mut output)?;
    Some(room - output.len())
}
