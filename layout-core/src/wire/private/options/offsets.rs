//! Fields that lie elsewhere in the input.

use crate::io::Reader;
use crate::wire::context::{Context, End, Spent};
use crate::wire::private::report;
use crate::wire::private::section::Section;
use crate::wire::{Decoder, Error, ErrorKind};

/// What a jump counts as, so that values which take no bytes meet the limit too.
const JUMP: u64 = 8;

/// Runs `read` at `offset` from the start of the input, and comes back.
#[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
pub fn read_at<'de, R: Reader, T>(
    decoder: &mut Decoder<'de, '_, R>,
    offset: u64,
    read: impl FnOnce(&mut Decoder<'de, '_, Section<'_, R::WholeReader<'_>>>) -> Result<T, Error>,
) -> Result<T, Error> {
    let context = &mut decoder.context;
    R::in_whole(decoder.reader, |whole| visit(whole, context, offset, read))
}

#[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
fn visit<'de, R: Reader, T>(
    whole: &mut R,
    context: &mut Context<'de>,
    offset: u64,
    read: impl FnOnce(&mut Decoder<'de, '_, Section<'_, R>>) -> Result<T, Error>,
) -> Result<T, Error> {
    let len = whole.input_len()?.ok_or(ErrorKind::CannotSeek)?;
    let (here, limit) = (whole.position(), context.limits.total_read(len));
    let window_end = here + whole.window().len() as u64;
    if offset > len {
        return Err(ErrorKind::OffsetPastEnd { offset, len }.into());
    }
    // The total is tested on the way down as well as on the way back, so that a circle of large values
    // ends as soon as a row of them does.
    context.spent.rewound = context.spent.rewound.wrapping_add(JUMP);
    let result = match jump(whole, &mut context.spent, offset, len)? {
        total if total > limit => Err(ErrorKind::TooMuchRead { limit }.into()),
        _ => Section::new(whole)
            .decode_in(context, End::Input, |decoder| {
                let result = read(decoder);
                report!(decoder, Elsewhere { start: offset });
                result
            })
            .map_err(|error| blame(error, offset, len)),
    };
    match jump(whole, &mut context.spent, here, window_end) {
        _ if result.is_err() => result,
        Ok(total) if total > limit => Err(ErrorKind::TooMuchRead { limit }.into()),
        Ok(_) => result,
        Err(error) => Err(error),
    }
}

/// Moves to `start`, and returns the total read: by the value, or from the back end if that is more.
#[cfg_attr(not(any(feature = "alloc", debug_assertions)), inline(always))]
fn jump(whole: &mut impl Reader, spent: &mut Spent, start: u64, end: u64) -> Result<u64, Error> {
    let consumed = whole.position().wrapping_add(spent.rewound);
    let delivered = whole.jump(start, end)?;
    spent.rewound = consumed.wrapping_sub(start);
    Ok(consumed.max(delivered.wrapping_sub(*spent.delivered_before.get_or_insert(delivered))))
}

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
fn blame(error: Error, offset: u64, len: u64) -> Error {
    match error.needed() {
        // What is missing there says nothing of how much should follow here.
        Some(_) => error.because(ErrorKind::OffsetPastEnd { offset, len }).at(offset),
        None => error.at(offset),
    }
}
