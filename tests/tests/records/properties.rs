//! Seeded values, valid or not, of a record that uses every option.

use std::collections::HashSet;
use std::mem::discriminant;
use std::num::NonZero;

use fastrand::Rng;
use layout_tests::samples::{Cell, Piece, Sealed, check_records, check_written};

const VARIANTS: usize = 24;

/// Numbers are small, so that those which must agree often do.
fn piece(rng: &mut Rng, depth: usize) -> Piece {
    let list = |rng: &mut Rng| Vec::from_iter((0..rng.usize(..3)).map(|_| piece(rng, depth - 1)));
    let boxed = |rng: &mut Rng| Box::new(piece(rng, depth - 1));
    let text = |rng: &mut Rng| {
        String::from_iter(
            (0..rng.usize(..5))
                .map(|_| rng.choice("\0\x01aaé".chars().collect::<Vec<_>>()).unwrap()),
        )
    };
    let cell = |rng: &mut Rng| {
        if rng.bool() {
            Cell::Words(vec![0x0102; rng.usize(..3)])
        } else {
            Cell::Other([rng.u8(..3)])
        }
    };
    let small = rng.u8(..4);
    match if depth == 0 || rng.u8(..5) == 0 { 0 } else { rng.usize(..VARIANTS) } {
        0 => Piece::Empty,
        1 => Piece::Rest(list(rng)),
        2 => Piece::Units(vec![(); usize::from(small / 2)]),
        3 => Piece::Counted(small, list(rng)),
        4 => Piece::Prefixed(list(rng)),
        5 => Piece::Bounded(list(rng), small),
        6 => Piece::Stated(small, boxed(rng)),
        7 => Piece::Varying(boxed(rng), rng.i16(..)),
        8 => Piece::Pair([boxed(rng), boxed(rng)]),
        9 => Piece::Maybe(rng.bool(), rng.bool().then(|| boxed(rng))),
        10 => Piece::Until(list(rng)),
        11 => Piece::Last(list(rng)),
        12 => Piece::Texts(text(rng), text(rng), text(rng)),
        13 => Piece::Aligned(small, boxed(rng)),
        14 => Piece::Measured { len: small, kind: small, body: boxed(rng), note: small },
        15 => Piece::Given(small, boxed(rng)),
        16 => Piece::Summed(boxed(rng), small, rng.u8(..), rng.u8(..)),
        17 => Piece::Passed(small, (0..rng.usize(..3)).map(|_| cell(rng)).collect()),
        18 => Piece::Typed(
            (small, NonZero::new(rng.u16(1..)).unwrap()),
            [c"", c"a\xFF"][rng.usize(..2)].into(),
            rng.bool().then(|| rng.u32(..).into()).into_iter().collect(),
        ),
        19 => Piece::Moduled(small / 2, list(rng)),
        20 => Piece::Generic(Sealed { body: list(rng), sum: rng.bool().then_some(small) }),
        21 => Piece::Nested(list(rng), list(rng), small, (0..small).map(|_| rng.u8(..4)).collect()),
        22 => Piece::Several(21 + small),
        _ => Piece::Unknown(22 + small, vec![7; rng.usize(..200).saturating_sub(50)]),
    }
}

#[test]
fn what_encodes_without_an_error_decodes_to_the_same_value() {
    let (mut rng, mut written, mut refused) = (Rng::with_seed(13), HashSet::new(), 0);
    for _ in 0..8000 {
        let piece = piece(&mut rng, 4);
        let variant = discriminant(&piece);
        if check_written(piece, rng.usize(1..20)) {
            written.insert(variant);
        } else {
            refused += 1;
        }
    }
    assert_eq!(written.len(), VARIANTS);
    assert!((800..7200).contains(&refused), "{refused}");
}

#[test]
fn damaged_bytes_read_alike_from_slices_and_streams() {
    let mut rng = Rng::with_seed(15);
    for _ in 0..1500 {
        let Ok(bytes) = layout_runtime::to_vec(&piece(&mut rng, 4)) else { continue };
        let mut input = [vec![rng.u8(..9), rng.u8(..9)], bytes].concat();
        let index = rng.usize(2..input.len());
        match rng.u8(..3) {
            0 => input.truncate(index),
            1 => input.insert(index, rng.u8(..24)),
            _ => input[index] = rng.u8(..24),
        }
        check_records(&input);
    }
}
