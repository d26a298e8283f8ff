//! Counts the instructions of lane operations on `__m128`, in this very program. Needs `objdump`.

use std::arch::x86_64::__m128;
use std::hint::black_box;
use std::process::Command;

use glam::Vec4Swizzles;

use crate::harness::Bench;

#[layout_runtime::lanes("xyzw", swizzle)]
#[derive(Clone, Copy)]
struct Vec4(__m128);

/// A name, and the function for ours and for glam.
type Pair = (&'static str, [fn(__m128, f32) -> __m128; 2]);

macro_rules! pairs {
    ($($name:literal: |$v:ident, $x:pat_param| $ours:expr, $theirs:expr;)*) => {
        [$(($name, [
            |register, $x| { let $v = Vec4(register); $ours.0 },
            |register, $x| { let $v = glam::Vec4::from(register); $theirs.into() },
        ])),*]
    };
}

const PAIRS: [Pair; 4] = pairs! {
    "get": |v, _| Vec4::splat(v.z()), glam::Vec4::splat(v.z);
    "set": |v, x| v.with_y(x), v.with_y(x);
    "add to a field": |v, x| { let mut v = v; v.x += x; v }, { let mut v = v; v.x += x; v };
    "swizzle": |v, _| v.wzyx(), v.wzyx();
};

#[unsafe(no_mangle)]
fn lanes_anchor() {}

pub fn run(_: &Bench) {
    let program = std::env::current_exe().unwrap();
    let listing = Command::new("objdump")
        .args(["-d", "--no-show-raw-insn"])
        .arg(program)
        .output()
        .expect("objdump is installed");
    let listing = String::from_utf8(listing.stdout).unwrap();
    let symbols =
        Command::new("nm").arg(std::env::current_exe().unwrap()).output().expect("nm is installed");
    let symbols = String::from_utf8(symbols.stdout).unwrap();
    // The program is loaded at some offset from the addresses in its file.
    let anchor = symbols
        .lines()
        .find_map(|line| line.strip_suffix(" T lanes_anchor"))
        .expect("the anchor is exported");
    let load_offset =
        black_box(lanes_anchor as fn()) as usize - usize::from_str_radix(anchor, 16).unwrap();
    let instructions = |function: fn(__m128, f32) -> __m128| {
        let start = format!("{:x}:", function as usize - load_offset);
        let body = listing.lines().skip_while(|line| !line.trim_start().starts_with(&start));
        body.take(100).position(|line| line.contains("\tret")).expect("the function returns")
    };

    println!("\nlanes on __m128, in instructions");
    for (name, functions) in PAIRS {
        let [ours, theirs] = functions.map(|function| {
            bytemuck::cast::<_, [f32; 4]>(black_box(function)(
                bytemuck::cast([1.0_f32, 2.0, 3.0, 4.0]),
                9.0,
            ))
        });
        assert_eq!(ours, theirs, "{name}");
        println!(
            "  {name:16} ours {}, glam {}",
            instructions(functions[0]),
            instructions(functions[1])
        );
    }
}
