//! Disassembles RV32I. The declarations do all the decoding, and the rest only prints.
//!
//! Give instructions as hexadecimal words: `cargo run --example riscv -- 0xFE208EE3`.

use std::fmt::{self, Debug, Display, Formatter};

use layout_runtime::prelude::*;

/// The tag is the opcode. A field with no `at` follows the one before it.
#[derive(Packed)]
#[packed(u32, tag = u7)]
#[repr(u8)]
enum Instruction {
    Lui(Register, u20) = 0b011_0111,
    Auipc(Register, u20) = 0b001_0111,
    Jal {
        rd: Register,
        #[packed(at = [21..=30, 20, 12..=19, 31], shift = 1)]
        offset: i32,
    } = 0b110_1111,
    Jalr {
        rd: Register,
        #[packed(fixed = 0)]
        _function: u3,
        base: Register,
        offset: i12,
    } = 0b110_0111,
    Branch {
        #[packed(at = 14..=12)]
        kind: Branch,
        rs1: Register,
        rs2: Register,
        #[packed(at = [8..=11, 25..=30, 7, 31], shift = 1)]
        offset: i16,
    } = 0b110_0011,
    Load {
        rd: Register,
        kind: Load,
        base: Register,
        offset: i12,
    } = 0b000_0011,
    Store {
        #[packed(at = 14..=12)]
        kind: Store,
        base: Register,
        source: Register,
        #[packed(at = [7..=11, 25..=31])]
        offset: i12,
    } = 0b010_0011,
    WithImmediate {
        rd: Register,
        #[packed(at = 19..=15)]
        rs1: Register,
        #[packed(at = [12..=14, 20..=31])]
        operation: Immediate,
    } = 0b001_0011,
    WithRegister {
        rd: Register,
        #[packed(at = 19..=15)]
        rs1: Register,
        rs2: Register,
        #[packed(at = [12..=14, 25..=31])]
        operation: Operation,
    } = 0b011_0011,
    Fence {
        #[packed(fixed = 0)]
        _unused: u13,
        after: Accesses,
        before: Accesses,
        #[packed(fixed = 0)]
        _mode: u4,
    } = 0b000_1111,
    System(#[packed(fixed = 0)] u13, System) = 0b111_0011,
}

#[derive(Packed)]
struct Register(u5);

#[derive(Packed, Debug)]
#[packed(u3)]
enum Branch {
    Beq,
    Bne,
    Blt = 4,
    Bge,
    Bltu,
    Bgeu,
}

#[derive(Packed, Debug)]
#[packed(u3)]
enum Load {
    Lb,
    Lh,
    Lw,
    Lbu = 4,
    Lhu,
}

#[derive(Packed, Debug)]
#[packed(u3)]
enum Store {
    Sb,
    Sh,
    Sw,
}

/// The manual's `funct3`, which says what the twelve bits after it mean.
#[derive(Packed)]
#[packed(u15, tag = u3)]
enum Immediate {
    Addi(i12),
    Slli(u5, #[packed(fixed = 0)] u7),
    Slti(i12),
    Sltiu(i12),
    Xori(i12),
    ShiftRight(u5, ShiftRight),
    Ori(i12),
    Andi(i12),
}

#[derive(Packed, Debug)]
#[packed(u7)]
enum ShiftRight {
    Srli,
    Srai = 0b010_0000,
}

/// `funct7` above `funct3`.
#[derive(Packed, Debug)]
#[packed(u10)]
enum Operation {
    Add,
    Sll,
    Slt,
    Sltu,
    Xor,
    Srl,
    Or,
    And,
    Sub = 0b010_0000 << 3,
    Sra = 0b010_0000 << 3 | 5,
}

#[derive(Packed)]
#[packed(u4, msb)]
struct Accesses {
    input: bool,
    output: bool,
    reads: bool,
    writes: bool,
}

#[derive(Packed, Debug)]
#[packed(u12)]
enum System {
    Ecall,
    Ebreak,
}

/// The name of a variant, in lower case.
fn mnemonic(variant: impl Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

impl Display for Instruction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lui(rd, upper) => write!(f, "lui {rd}, {upper}"),
            Self::Auipc(rd, upper) => write!(f, "auipc {rd}, {upper}"),
            Self::Jal { rd, offset } => write!(f, "jal {rd}, {offset}"),
            Self::Jalr { rd, base, offset, .. } => write!(f, "jalr {rd}, {offset}({base})"),
            Self::Branch { kind, rs1, rs2, offset } => {
                write!(f, "{} {rs1}, {rs2}, {offset}", mnemonic(kind))
            }
            Self::Load { rd, kind, base, offset } => {
                write!(f, "{} {rd}, {offset}({base})", mnemonic(kind))
            }
            Self::Store { kind, base, source, offset } => {
                write!(f, "{} {source}, {offset}({base})", mnemonic(kind))
            }
            Self::WithImmediate { rd, rs1, operation } => {
                let (name, value): (&str, &dyn Display) = match operation {
                    Immediate::Addi(value) => ("addi", value),
                    Immediate::Slli(amount, _) => ("slli", amount),
                    Immediate::Slti(value) => ("slti", value),
                    Immediate::Sltiu(value) => ("sltiu", value),
                    Immediate::Xori(value) => ("xori", value),
                    Immediate::ShiftRight(amount, kind) => (&mnemonic(kind), amount),
                    Immediate::Ori(value) => ("ori", value),
                    Immediate::Andi(value) => ("andi", value),
                };
                write!(f, "{name} {rd}, {rs1}, {value}")
            }
            Self::WithRegister { rd, rs1, rs2, operation } => {
                write!(f, "{} {rd}, {rs1}, {rs2}", mnemonic(operation))
            }
            Self::Fence { before, after, .. } => write!(f, "fence {before}, {after}"),
            Self::System(_, call) => f.write_str(&mnemonic(call)),
        }
    }
}

impl Display for Register {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "x{}", self.0)
    }
}

impl Display for Accesses {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let all = [(self.input, 'i'), (self.output, 'o'), (self.reads, 'r'), (self.writes, 'w')];
        let letters: String = all.iter().filter(|pair| pair.0).map(|pair| pair.1).collect();
        f.write_str(if letters.is_empty() { "0" } else { &letters })
    }
}

/// Sums the words from `x10` up to `x11`. The last word is no instruction.
const SAMPLE: [u32; 8] = [
    0x0000_0613,
    0x0005_2683,
    0x00D6_0633,
    0x0045_0513,
    0xFEB5_1AE3,
    0x00C5_A023,
    0x0000_8067,
    0x0000_2063,
];

fn main() -> layout_examples::Result {
    let parse = |word: String| {
        u32::from_str_radix(word.trim_start_matches("0x"), 16)
            .map_err(|error| format!("{word:?} is no hexadecimal word: {error}"))
    };
    let given = std::env::args().skip(1).map(parse).collect::<Result<Vec<_>, _>>()?;
    for &word in if given.is_empty() { &SAMPLE[..] } else { &given } {
        match Instruction::try_from_bits(word) {
            Ok(instruction) => {
                assert_eq!(instruction.to_bits(), word, "every bit is in some field");
                println!("{word:08x}  {instruction}");
            }
            Err(error) => println!("{word:08x}  # {error}"),
        }
    }
    Ok(())
}
