//! Fields that lie elsewhere in the input.

use super::input::Input;
use super::report;
use super::section::Section;
use crate::io::Reader;
use crate::wire::decoder::End;
use crate::wire::{Decoder, Error, ErrorKind};

/// What a jump counts as, so that values which take no bytes meet the limit too.
const JUMP: u64 = 8;

/// Runs `read` at `offset` from the start of the input, and comes back.
///
/// The total read is the position plus `rewound`, which each jump adjusts. So it is tested on the way
/// down as well as on the way back, and a circle of large values ends as soon as a row of them does.
pub fn read_at<'de, R: Reader, T>(
    decoder: &mut Decoder<'de, '_, R>,
    offset: u64,
    read: impl FnOnce(&mut Decoder<'de, '_, Section<'_, R::RootReader>>) -> Result<T, Error>,
) -> Result<T, Error> {
    let (root, context) = (R::as_section(decoder.reader).root, &mut decoder.context);
    let len = Input::input_len(root)?;
    let (here, limit) = (root.position(), context.limits.total_read(len));
    let window_end = here + root.fill(0)?.len() as u64;
    let total = here.wrapping_add(context.rewound).saturating_add(JUMP);
    if offset > len {
        return Err(ErrorKind::OffsetPastEnd { offset, len }.into());
    } else if total > limit {
        return Err(ErrorKind::TooMuchRead { limit }.into());
    }
    Input::jump(root, offset, len)?;
    context.rewound = total.wrapping_sub(offset);
    let result = Section::new(root).decode_in(context, End::Input, |decoder| {
        let result = read(decoder);
        report!(decoder, Elsewhere { start: offset });
        result
    });
    let total = root.position().wrapping_add(context.rewound);
    context.rewound = total.wrapping_sub(here);
    let returned = Input::jump(root, here, window_end);
    match result {
        // What is missing there says nothing of how much should follow here.
        Err(error) if error.needed().is_some() => {
            Err(error.because(ErrorKind::OffsetPastEnd { offset, len }).at(offset))
        }
        Err(error) => Err(error.at(offset)),
        Ok(_) if total > limit => Err(ErrorKind::TooMuchRead { limit }.into()),
        value => returned.and(value),
    }
}
