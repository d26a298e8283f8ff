//! The shader functions of packed types, run by a compiler's constant folding.

use layout_runtime::prelude::*;
use layout_runtime::shader::Module;
use layout_tests::compilers::{glsl, hlsl, slang, tint};
use layout_tests::tools::Scratch;

#[derive(Packed)]
#[packed(u2)]
enum Mode {
    Off,
    On = 2,
}

#[derive(Packed)]
#[packed(u16, msb)]
struct Plain {
    alive: bool,
    mode: Result<Mode, u2>,
    charge: i5,
    hits: [u4; 2],
}

#[derive(Packed)]
struct Level(f32);

#[derive(Packed)]
#[packed(u32)]
struct Branch {
    #[packed(at = [8..=11, 25..=30, 7, 31], shift = 1)]
    offset: i16,
}

#[derive(Packed)]
#[packed(u32)]
struct Pins {
    #[packed(at = 0, stride = 4)]
    speeds: [u2; 3],
    #[packed(at = [2, 3, 7])]
    lines: [bool; 3],
    #[packed(at = 16, stride = 8)]
    grid: [[u2; 2]; 2],
}

#[derive(Packed)]
#[packed(u8, tag = u2)]
enum Op {
    Halt,
    Push(u6),
    Add { a: u3, b: u3 },
}

fn module() -> Module {
    Module::new()
        .with::<Std430, Plain>()
        .with::<Std430, Level>()
        .with::<Std430, Branch>()
        .with::<Std430, Pins>()
        .with::<Std430, Op>()
}

/// Each is true in every language.
const FACTS: [&str; 22] = [
    "Plain_alive(0xDF12u) && Plain_mode(0xDF12u) == Mode_On && Plain_charge(0xDF12u) == -1",
    "Plain_hits(0xDF12u, 0u) == 1u && Plain_hits(0xDF12u, 1u) == 2u",
    "Plain_with_charge(0xFFFFu, -16) == 0xF0FFu && Plain_with_alive(0u, true) == 0x8000u",
    "Level_0(0x3F800000u) == 1.0 && Level_with_0(0u, 2.0) == 0x40000000u",
    "Branch_offset(0xFE208EE3u) == -4",
    "Branch_offset(0x2AB515E3u) == 2730",
    "Branch_with_offset(0x2AB515E3u, -4) == 0xFEB51EE3u",
    "Branch_with_offset(0xFE208EE3u, 2730) == 0x2A2085E3u",
    "Branch_offset_MASK == 0xFE000F80u",
    "Pins_speeds(0x321u, 0u) == 1u && Pins_speeds(0x321u, 2u) == 3u",
    "Pins_with_speeds(0xFFFu, 1u, 0u) == 0xFCFu",
    "Pins_lines(0x84u, 0u) && !Pins_lines(0x84u, 1u) && Pins_lines(0x84u, 2u)",
    "Pins_with_lines(0u, 2u, true) == 0x80u && Pins_with_lines(0xFFu, 1u, false) == 0xF7u",
    "Pins_grid(0x0E040000u, 1u) == 1u && Pins_grid(0x0E040000u, 2u) == 2u",
    "Pins_with_grid(0u, 3u, 7u) == 0x0C000000u",
    "Pins_grid_MASK == 0x0F0F0000u",
    "Op_Halt == 0u && Op_Push == 1u && Op_Add == 2u",
    "Op_tag(0xFDu) == Op_Push",
    "Op_Push_0(0xFDu) == 63u",
    "Op_Add_a(0xAEu) == 3u && Op_Add_b(0xAEu) == 5u",
    "Op_Add_with_b(Op_Add_with_a(Op_with_tag(0u, Op_Add), 3u), 5u) == 0xAEu",
    "Op_tag_MASK == 3u",
];

/// Statements that each store the number of a fact if it is false. One false fact is added, to show that it would.
fn stores() -> String {
    let facts = FACTS.iter().chain(&["Op_tag(0u) == Op_Add"]).enumerate();
    facts.map(|(i, fact)| format!("if (!({fact})) {{ result[{i}] = {i}.0; }}\n")).collect()
}

#[track_caller]
fn assert_only_the_false_fact_is_stored(scratch: &Scratch, spirv: Vec<u8>) {
    scratch.write("in.spv", spirv);
    scratch.run("spirv-opt -O in.spv -o folded.spv");
    let text = scratch.run("spirv-dis folded.spv");
    let stored: Vec<_> = text
        .lines()
        .filter(|line| line.contains("OpStore"))
        .filter_map(|line| line.split(' ').next_back())
        .collect();
    assert_eq!(stored, [format!("%float_{}", FACTS.len())], "{text}");
}

#[test]
#[ignore = "needs glslangValidator, slangc, spirv-opt and spirv-dis"]
fn the_functions_give_the_values_that_rust_has() {
    let (scratch, main) = (Scratch::new("folded"), stores());
    let (for_glsl, for_hlsl) =
        (module().glsl().unwrap() + "buffer B { float result[32]; };", module().hlsl().unwrap());
    assert_only_the_false_fact_is_stored(&scratch, glsl(&scratch, &for_glsl, &main));
    assert_only_the_false_fact_is_stored(&scratch, hlsl(&scratch, &for_hlsl, &main));
    slang(&scratch, &for_hlsl, &main, "");
}

#[test]
#[ignore = "needs tint"]
fn tint_takes_the_functions() {
    let declarations = module().wgsl().unwrap() + "var<private> result: array<f32, 32>;";
    tint(&Scratch::new("functions-wgsl"), &declarations, &stores());
}

#[cfg(feature = "naga")]
#[test]
fn the_functions_are_valid_wgsl() {
    let uses: String = FACTS.iter().map(|fact| format!("if {fact} {{}}\n")).collect();
    crate::validate_wgsl(&format!("{}fn main() {{ {uses} }}", module().wgsl().unwrap()));
}

#[test]
fn a_value_that_its_shift_makes_too_wide_is_refused() {
    #[derive(Packed)]
    #[packed(u32)]
    struct Entry {
        #[packed(at = 4..=31, shift = 12)]
        address: u64,
    }
    assert_eq!(
        Std430::glsl::<Entry>().unwrap_err().to_string(),
        "with its `shift` the value has 40 bits, and a shader's has 32, in `address`"
    );
}
