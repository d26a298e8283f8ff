//! What ends a line.

use super::encoding::Encoding;

pub(super) const CR: u8 = b'\r';
pub(super) const LF: u8 = b'\n';

/// What ends the lines of a text, for [`TextReader::with_ending`](super::TextReader::with_ending).
///
/// CRLF is always one ending. These differ in what a CR or an LF means when it stands alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineEnding {
    /// LF ends a line, and a lone CR is part of it.
    Lf,
    /// CR ends a line, and a lone LF is part of it.
    Cr,
    /// Only CRLF ends a line.
    CrLf,
    /// Either ends a line.
    Any,
}

impl LineEnding {
    /// Whether a line is whole at its CR, so that the LF of a CRLF comes after the line was given.
    pub(super) fn ends_at_cr(self) -> bool {
        matches!(self, Self::Cr | Self::Any)
    }

    /// The index of the first unit that completes a line, and ends after `from`. `follows_cr` says
    /// whether the unit before `bytes` is a CR.
    #[inline]
    pub(super) fn find(
        self,
        encoding: Encoding,
        bytes: &[u8],
        mut from: usize,
        follows_cr: bool,
    ) -> Option<usize> {
        let wanted = match self {
            Self::Lf | Self::CrLf => [LF; 2],
            Self::Cr => [CR; 2],
            Self::Any => [CR, LF],
        };
        loop {
            let index = encoding.find(wanted, bytes, from)?;
            let is_crlf = match index {
                0 => follows_cr,
                _ => encoding.strip(&bytes[..index], CR).is_some(),
            };
            if is_crlf || self != Self::CrLf {
                return Some(index);
            }
            from = index + encoding.width();
        }
    }

    /// `line` without its ending, which the last line may lack.
    #[inline]
    pub(super) fn strip(self, encoding: Encoding, line: &[u8]) -> &[u8] {
        let (without_cr, without_lf) = (encoding.strip(line, CR), encoding.strip(line, LF));
        let without_crlf = without_lf.and_then(|line| encoding.strip(line, CR));
        match self {
            Self::Lf => without_crlf.or(without_lf),
            Self::Cr => without_cr,
            Self::CrLf => without_crlf,
            Self::Any => without_cr.or(without_lf),
        }
        .unwrap_or(line)
    }
}

/// What a reader knows of its text's line endings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Split {
    Unknown,
    /// No LF has been seen, but one may come.
    GuessedCr,
    /// Stated, or `Lf` since one was seen.
    Known(LineEnding),
}

impl Split {
    #[inline]
    pub fn ending(self) -> LineEnding {
        match self {
            Self::Unknown => LineEnding::Lf,
            Self::GuessedCr => LineEnding::Cr,
            Self::Known(ending) => ending,
        }
    }

    /// The characters after which a line can be given without a look at what follows.
    #[inline]
    pub fn last_bytes(self) -> &'static [u8] {
        match self {
            Self::Known(ending) if ending.ends_at_cr() => &[CR, LF],
            _ => &[LF],
        }
    }
}
