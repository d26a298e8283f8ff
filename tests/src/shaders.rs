//! What must hold of shader checks and of the newer shader types on any bytes.

use std::marker::PhantomData;

use layout_runtime::io::StreamReader;
use layout_runtime::prelude::*;
use layout_runtime::shader::DeviceAddress;

use crate::backends::Pipe;

/// Runs every check of this file.
pub fn check_all(input: &[u8]) {
    check_values(input);
    check_spirv(input);
    check_wgsl(input);
}

#[derive(HlslConstant, HlslStructured, Debug, PartialEq)]
struct Inner {
    address: DeviceAddress,
    #[shader(atomic)]
    counts: [u32; 2],
    flag: bool,
}

#[derive(HlslConstant, HlslStructured, Debug, PartialEq)]
struct Outer {
    #[shader(via = [u16; 3], vector)]
    cell: (u16, u16, u16),
    pair: Box<[Inner; 2]>,
    #[shader(skip)]
    cache: Option<u8>,
    marker: PhantomData<u8>,
    last: u32,
    #[shader(vector)]
    rest: Box<[[u32; 3]]>,
}

/// A value reads alike from a slice and a stream, and what is written of it reads back.
fn check_values(input: &[u8]) {
    let [buffer, piece, data @ ..] = input else { return };
    macro_rules! under {
        ($($rule:ident)*) => {$(
            let pipe = Pipe::new(data, usize::from(*piece) + 1);
            let mut stream = StreamReader::new(pipe, vec![0; usize::from(*buffer) + 1]);
            match ($rule::from_slice::<Outer>(data), $rule::read::<Outer>(&mut stream)) {
                (Ok(value), Ok(streamed)) => {
                    let bytes = $rule::to_vec(&value);
                    assert_eq!((bytes.len(), &value), (data.len(), &streamed));
                    assert_eq!($rule::from_slice::<Outer>(&bytes).unwrap(), value);
                }
                (Err(_), Err(_)) => {}
                outcomes => panic!("the slice and the stream disagree: {outcomes:?}"),
            }
        )*};
    }
    under!(HlslConstant HlslStructured);
}

/// A struct, and others that each differ from it in one way. No shader agrees with two of them.
macro_rules! rivals {
    ($($ty:ident: $($major:ident)?, $word:ty, $len:literal;)*) => {
        $(#[derive(Std430)]
        struct $ty {
            #[shader(matrix, $($major)?)]
            m: [[f32; 2]; 2],
            #[shader(array)]
            n: [$word; $len],
            p: u64,
        })*

        fn verdicts(module: &[u8], name: &str) -> Vec<Result<(), String>> {
            vec![$(Std430::check_spirv::<$ty>(module, name).map_err(|error| error.to_string())),*]
        }
    };
}

rivals! {
    Right: , u32, 6;
    Turned: row_major, u32, 6;
    Signed: , i32, 6;
    Shorter: , u32, 5;
}

/// `buffer B { mat2 m; uint n[COUNT + 1]; Pointer p; } b[5]`, as an opcode and its operands on each line.
const MODULE: &[&[u32]] = &[
    &[3, 2, 450],
    &[5, 10, b'B' as u32],
    &[5, 13, b'b' as u32],
    &[6, 10, 0, b'm' as u32],
    &[6, 10, 1, b'n' as u32],
    &[71, 8, 6, 4],
    &[71, 10, 2],
    &[71, 14, 5],
    &[75, 14, 10, 0],
    &[72, 10, 0, 7, 8],
    &[72, 10, 0, 35, 0],
    &[72, 10, 1, 35, 16],
    &[72, 10, 2, 35, 40],
    &[22, 1, 32],
    &[23, 2, 1, 2],
    &[24, 3, 2, 2],
    &[21, 4, 32, 0],
    &[50, 4, 5, 5],
    &[43, 4, 6, 1],
    &[52, 4, 7, 128, 5, 6],
    &[28, 8, 4, 7],
    &[39, 9, 5349],
    &[30, 10, 3, 8, 9],
    &[32, 9, 5349, 10],
    &[28, 11, 10, 5],
    &[32, 12, 12, 11],
    &[59, 12, 13, 12],
];

/// Any bytes, and a sound module with words changed or lines repeated, get a verdict.
fn check_spirv(input: &[u8]) {
    let mut lines: Vec<_> = MODULE.iter().map(|line| line.to_vec()).collect();
    let edits = input
        .split_first()
        .map_or(&[][..], |(count, rest)| &rest[..rest.len().min(3 * usize::from(count % 8))]);
    for edit in edits.chunks_exact(3) {
        let line = &mut lines[usize::from(edit[0]) % MODULE.len()];
        let at = usize::from(edit[1]) % line.len();
        match edit[1] >> 6 {
            0 => line.push(edit[2].into()),
            1 => line[at] = u32::MAX - u32::from(edit[2]),
            _ => line[at] = edit[2].into(),
        }
    }
    let mut words = vec![0x0723_0203, 0x1_0500, 0, 16, 0];
    for line in &lines {
        words.push((line.len() as u32) << 16 | line[0] & 0xFFFF);
        words.extend(&line[1..]);
    }
    let module: Vec<_> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let verdicts_on = verdicts(&module, "b");
    assert!(verdicts_on[0].is_ok() || !edits.is_empty(), "{verdicts_on:?}");
    // Only WGSL, or a shader that has the matrix as an array, leaves its major open.
    let passes = |index: usize| verdicts_on[index].is_ok();
    let is_glsl_matrix =
        lines[0] == MODULE[0] && lines[15] == MODULE[15] && lines[22] == MODULE[22];
    assert!(!(passes(0) && (passes(2) || passes(3) || (passes(1) && is_glsl_matrix))), "{lines:?}");
    for text in verdicts(&[&module, input].concat(), "B").into_iter().filter_map(Result::err) {
        assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
    }
}

/// Any text gets a verdict. A struct with `@align` and `@size` passes just where the specification
/// and naga both have Rust's offsets.
fn check_wgsl(input: &[u8]) {
    #[derive(Std430)]
    struct Nested {
        x: f32,
    }

    #[derive(Std430)]
    struct Holder {
        a: f32,
        #[shader(offset = 16, size = 16)]
        b: Nested,
    }

    if let Err(error) = Std430::check_wgsl::<Holder>(&String::from_utf8_lossy(input), "O") {
        assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n'), "{error:?}");
    }
    let &[inner, outer, size, spelling, ..] = input else { return };
    let [inner, outer, size] = [inner, outer, size].map(|choice| 4_usize << (choice % 4));
    let attribute = match spelling % 4 {
        0 => format!("@align({inner})"),
        1 => format!("@ /* @align(64) /* */ */ align // (64)\n(({inner}),)"),
        2 => "@align(INNER)".into(),
        _ => "@align(INNER / 2 * 2)".into(),
    };
    let source = format!(
        "struct I {{ {attribute} x: f32 }} const INNER = {inner}; \
         struct O {{ @size({size}) a: f32, @align({outer}) b: I }} // {}",
        String::from_utf8_lossy(&input[4..]).replace(|c: char| c.is_control() || !c.is_ascii(), "")
    );
    let (by_naga, specified) =
        (size.next_multiple_of(outer), size.next_multiple_of(outer.max(inner)));
    let is_right = (by_naga, specified) == (16, 16) && inner == 4;
    assert_eq!(Std430::check_wgsl::<Holder>(&source, "O").is_ok(), is_right, "{source}");
}
