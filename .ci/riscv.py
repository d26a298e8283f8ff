"""Runs the example `riscv`, from the folder given, against llvm-mc."""

import random
import re
import subprocess
import sys
import unittest
from pathlib import Path

PROGRAM = Path(sys.argv.pop(1)).resolve() / "riscv"
LLVM_MC = ["llvm-mc", "-triple=riscv32", "-show-encoding", "-M", "no-aliases", "-M", "numeric"]

RV32I = set(
    """lui auipc jal jalr beq bne blt bge bltu bgeu lb lh lw lbu lhu sb sh sw addi slti sltiu xori ori andi
    slli srli srai add sub sll slt sltu xor srl sra or and fence ecall ebreak""".split()
)
OPCODES = [0x37, 0x17, 0x6F, 0x67, 0x63, 0x03, 0x23, 0x13, 0x33, 0x0F, 0x73]
# Most patterns of some opcodes are invalid, so these clear the bits that such instructions fix.
MASKS = [0xFFFFFFFF, 0x41FFFFFF, 0xFFFF8FFF, 0x0FF0007F, 0x0010007F]


def words():
    rng = random.Random(32)
    opcodes = [rng.choice(OPCODES) for _ in range(9000)] + [rng.getrandbits(7) | 3 for _ in range(1000)]
    return sorted({rng.getrandbits(25) << 7 & rng.choice(MASKS) | opcode for opcode in opcodes})


def ours(words):
    """The text of each word that is an instruction."""
    lines = subprocess.check_output([PROGRAM, *map(hex, words)], text=True).splitlines()
    return {int(line[:8], 16): line[10:] for line in lines if line[10] != "#"}


def llvm_mc(lines, *options):
    """Each word that llvm-mc prints, with its text."""
    done = subprocess.run([*LLVM_MC, *options], input="\n".join(lines), capture_output=True, text=True, check=True)
    found = re.findall(r"^\s*(\S.*?)\s*# encoding: \[(.*)\]", done.stdout, re.MULTILINE)
    word = lambda encoding: int.from_bytes(bytes(int(byte, 16) for byte in encoding.split(",")), "little")
    return {word(encoding): " ".join(text.split()) for text, encoding in found}


def is_rv32i(word, text):
    """LLVM 14 also knows some extensions, and shifts by 32 or more, which only RV64I has."""
    name = text.split()[0]
    return name in RV32I and not (name in ["slli", "srli", "srai"] and word >> 25 & 1)


class RiscV(unittest.TestCase):
    maxDiff = 2000

    def test_it_reads_and_refuses_what_llvm_mc_does(self):
        given = words()
        lines = [" ".join(map(hex, word.to_bytes(4, "little"))) for word in given]
        # LLVM 14 calls a fence's empty set "unknown", and later versions "0".
        theirs = {word: text.replace("unknown", "0") for word, text in llvm_mc(lines, "-disassemble").items()}
        expected, found = {word: text for word, text in theirs.items() if is_rv32i(word, text)}, ours(given)
        self.assertEqual(set(found.items()), set(expected.items()))
        self.assertEqual({text.split()[0] for text in found.values()}, RV32I)
        self.assertGreater(min(len(found), len(given) - len(found)), 2000)
        print(f"{len(found)} instructions and {len(given) - len(found)} other words")

    def test_its_sample_assembles_to_the_same_words(self):
        found = ours([])
        self.assertEqual((len(found), llvm_mc(found.values())), (7, found))

    def test_it_refuses_what_is_no_word(self):
        for argument in ["nop", "0x100000000", ""]:
            done = subprocess.run([PROGRAM, argument], capture_output=True, text=True)
            self.assertEqual(done.returncode, 1)
            self.assertIn("is no hexadecimal word", done.stderr)


unittest.main(verbosity=2)
