"""Runs the example programs, from the folder given, against outside references."""

import io
import os
import random
import re
import struct
import subprocess
import sys
import tempfile
import unittest
import zipfile
import zlib
from pathlib import Path

PROGRAMS = Path(sys.argv.pop(1)).resolve()
CORPUS = Path(os.environ["LAYOUT_CORPUS"])
RECORD_READERS = ["elf", "zip", "pcap", "png", "pdb"]

# It would clear a terminal, and reverse the rest of the line.
HOSTILE = "a\x1b[2J\x9b\u202e"

# A section with each flag that an assembler can set.
ASSEMBLY = """
.section .code,"ax"
start: .long start
.section .zeros,"aw",%nobits
.zero 4096
.section .words,"aMS",%progbits,1
.asciz "word"
.section .thread,"awT"
.section .grouped,"aG",%progbits,group,comdat
.section .ordered,"ao",%progbits,start
.section .dropped,"e"
.section .debug_info
.zero 4096
"""

# So that unzip prints names in UTF-8.
os.environ["LC_ALL"] = "C.UTF-8"


def run(name, *arguments, data=None):
    done = subprocess.run([PROGRAMS / name, *arguments], input=data, capture_output=True, timeout=60)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def png_chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


class Examples(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def tool(self, line, data=None):
        return subprocess.check_output(line.split(), cwd=self.folder, input=data)

    def assemble(self, source, triple="powerpc"):
        return self.tool(f"llvm-mc -filetype=obj -compress-debug-sections=zlib -triple={triple}", source.encode())

    def output(self, name, *arguments, data=None):
        status, out, errors = run(name, *arguments, data=data)
        self.assertEqual((status, errors), (0, ""), arguments)
        return out

    def refusal(self, name, data):
        status, _, errors = run(name, "-", data=data)
        self.assertEqual(status, 1, errors)
        return errors

    def test_each_runs_without_an_argument(self):
        for name in ["tour", "registers", "lines", "msgpack", *RECORD_READERS]:
            self.assertTrue(self.output(name))

    def test_each_reader_refuses_a_foreign_or_missing_file(self):
        for name in ["lines", "msgpack", *RECORD_READERS]:
            self.assertRegex(self.refusal(name, b"\xc1 not that format"), "offset 0|line 1")
            self.assertEqual(run(name, "no such file")[0], 1)

    def test_png_accepts_and_refuses_pngsuite(self):
        files = sorted((CORPUS / "png").glob("*.png"))
        damaged = [path for path in files if path.name.startswith("x")]
        self.assertEqual((len(files), len(damaged)), (175, 14))
        for path in files:
            data = path.read_bytes()
            if path in damaged:
                self.assertIn("offset", self.refusal("png", data))
            else:
                self.assertEqual(self.output("png", path).split()[0], "%dx%d" % struct.unpack(">II", data[16:24]))
                self.assertIn("offset", self.refusal("png", data[: len(data) // 2]))

    def test_png_lists_chunks_and_checks_their_order(self):
        header = png_chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 3, 0, 0, 0))
        palette, pixels = png_chunk(b"PLTE", b"rgb"), png_chunk(b"IDAT", b"")
        png = lambda *chunks: b"\x89PNG\r\n\x1a\n" + b"".join(chunks) + png_chunk(b"IEND", b"")
        self.assertEqual(
            self.output("png", "-", data=png(header, palette, pixels)),
            "1x1 Indexed, 8-bit\n       8  IHDR  13 bytes\n      33  PLTE  3 bytes\n"
            "      48  IDAT  0 bytes\n      60  IEND  0 bytes\n",
        )
        for chunks, cause in [
            ([palette, header], "one IHDR, in the PLTE chunk at offset 8"),
            ([header, header], "one IHDR, in the IHDR chunk at offset 33"),
            ([header, pixels], "no PLTE"),
            ([header, palette], "no IDAT"),
            ([header, palette, pixels, png_chunk(b"tEXt", b""), pixels], "not together"),
        ]:
            self.assertIn(cause, self.refusal("png", png(*chunks)))

    def test_pcap_agrees_with_tcpdump(self):
        for name in ["dns_tcp", "dns_udp"]:
            ours = self.output("pcap", CORPUS / f"pcap/{name}.pcap").splitlines()
            theirs = (CORPUS / f"pcap/{name}.out").read_text().splitlines()
            # tcpdump goes on to read DNS, whose message is the whole of a UDP payload.
            dns = r" \d+[+*].*\((\d+)\)$"
            self.assertEqual(ours, [re.sub(dns, r" UDP, length \1" if "udp" in name else "", line) for line in theirs])

    def test_pcap_reads_both_orders_and_nanoseconds(self):
        data = (CORPUS / "pcap/dns_tcp.pcap").read_bytes()
        expected = self.output("pcap", "-", data=data)
        for order, magic, scale in [(">", 0xA1B2C3D4, 1), ("<", 0xA1B23C4D, 1000), (">", 0xA1B23C4D, 1000)]:
            converted, at = struct.pack(order + "IHHIIII", magic, *struct.unpack_from("<HHIIII", data, 4)), 24
            while at < len(data):
                seconds, fraction, captured, length = struct.unpack_from("<IIII", data, at)
                converted += struct.pack(order + "IIII", seconds, fraction * scale, captured, length)
                converted += data[at + 16 : at + 16 + captured]
                at += 16 + captured
            self.assertEqual(self.output("pcap", "-", data=converted), expected.replace(" IP", "000 IP" if scale > 1 else " IP"))

    def test_pcap_gives_the_offset_of_every_cut(self):
        data = (CORPUS / "pcap/dns_udp.pcap").read_bytes()
        whole = {24, 40 + struct.unpack_from("<I", data, 32)[0]}
        for length in set(range(len(data))) - whole:
            self.assertIn("offset", self.refusal("pcap", data[:length]))

    def test_pdb_agrees_with_llvm_pdbutil(self):
        functions = "".join(f"int f{n}(int x) {{ return x + {n}; }}\n" for n in range(400))
        self.tool("clang --target=x86_64-pc-windows-msvc -gcodeview -g -xc -c - -o a.obj", functions.encode())
        self.tool("lld-link /debug /entry:f0 /subsystem:console /nodefaultlib a.obj")
        theirs = self.tool("llvm-pdbutil dump -summary -streams -stream-blocks a.pdb").decode()
        data = (self.folder / "a.pdb").read_bytes()
        summary = re.search(r"Block Size: (\d+)\s+Number of blocks: (\d+)\s+Number of streams: (\d+)", theirs).groups()
        streams = re.findall(r"Stream +(\d+) \( *(\d+) bytes\).*\n\s*Blocks: (\[.*\])", theirs)
        expected = "block size: %s\nblocks: %s\nstreams: %s\n" % summary
        expected += "".join("stream %s: %s bytes, blocks %s\n" % stream for stream in streams)
        self.assertEqual(self.output("pdb", "-", data=data), expected)
        self.assertIn("offset", self.refusal("pdb", data[:-1]))
        self.assertIn(f"block_count = {summary[1]}\n", self.output("pdb", "--explain", "-", data=data))

    def assert_elf_agrees_with_readelf(self, data):
        (self.folder / "a.elf").write_bytes(data)
        theirs = self.tool("readelf --wide --file-header --sections a.elf").decode()
        title, _, *lines = self.output("elf", "-", data=data).splitlines()
        width, order = re.search(r"Class: +(\w+)\s+Data:.*, (\w+) endian", theirs).groups()
        rows = re.findall(r"\[ *(\d+)\] (\S*) +(.+?) +(\w{8,16}) (\w{6,}) (\w{6,}) \w+ +([A-Za-z]*) +\d+ +\d+ +\d+\n", theirs)
        self.assertEqual((title, len(lines)), (f"{width}, {order.title()} endian, {len(rows)} sections", len(rows)))
        for line, (index, name, kind, address, offset, size, flags) in zip(lines, rows):
            if line.split()[1].startswith("0x"):
                self.assertRegex(kind, "GNU_|VER|_ARRAY|GROUP|SYMTAB SECTION|X86_64_|ARM_|RELR")
                kind = line.split()[1]
            # We leave out the flags that belong to an operating system.
            expected = [index, kind, address, offset.zfill(8), size.zfill(8), re.sub("[Ro]", "", flags), name]
            self.assertEqual(line.split(), [word for word in expected if word])
        return title, {letter for row in rows for letter in row[-1]}

    def test_elf_agrees_with_readelf_in_both_widths_and_orders(self):
        for triple, form in [("i386", "32, Little"), ("powerpc", "32, Big"), ("x86_64", "64, Little"), ("s390x", "64, Big")]:
            title, letters = self.assert_elf_agrees_with_readelf(self.assemble(ASSEMBLY, triple))
            self.assertIn(form, title)
            self.assertEqual(letters, set("WAXMSILGTCE"))

    def test_elf_reads_programs_with_and_without_sections(self):
        self.assert_elf_agrees_with_readelf((PROGRAMS / "elf").read_bytes())
        title, _ = self.assert_elf_agrees_with_readelf(self.tool(f"llvm-objcopy --strip-sections {PROGRAMS}/elf -"))
        self.assertIn(" 0 sections", title)

    def test_elf_reads_more_sections_than_its_header_can_count(self):
        self.tool("as -o many.o", "".join(f".section .s{n}\n" for n in range(66_000)).encode())
        self.assertRegex(self.assert_elf_agrees_with_readelf((self.folder / "many.o").read_bytes())[0], r"660\d\d sections")

    def archives(self):
        """One with comments, one written to a pipe, and one that is encrypted."""
        (self.folder / "in/empty").mkdir(parents=True)
        for name, text in [("first", "one"), ("it's long", "two\n" * 9000), ("é", "")]:
            (self.folder / "in" / name).write_text(text)
        files = "in/first in -r"
        self.tool(f"zip -q commented.zip {files} --archive-comment", b"after the end")
        self.tool("zip -q commented.zip in/first --entry-comments", b"a comment\n")
        (self.folder / "piped.zip").write_bytes(self.tool(f"zip -q - {files}"))
        self.tool(f"zip -q -P secret encrypted.zip {files}")
        return ["commented.zip", "piped.zip", "encrypted.zip"]

    def test_zip_agrees_with_unzip(self):
        for archive in self.archives():
            theirs = self.tool(f"unzip -v {archive}").decode()
            rows = re.findall(r"(\d+) +(Stored|Defl:N) +(\d+) +\S+% (\S+) (\S+) (\w{8})  (.*)", theirs)
            # unzip leaves out the 12 bytes that encryption adds to a file.
            added = lambda name: 12 * (archive == "encrypted.zip" and not name.endswith("/"))
            expected = [
                [size, str(int(stored) + added(name)), "0" if method == "Stored" else "8", *rest, name]
                for size, method, stored, *rest, name in rows
            ]
            ours = self.output("zip", self.folder / archive).splitlines()[1:]
            self.assertEqual(([line.split(maxsplit=6) for line in ours], len(rows)), (expected, 5))

    def test_unzip_accepts_a_renamed_entry(self):
        for archive in self.archives():
            names = self.tool(f"unzip -Z1 {archive}").decode().splitlines()
            for old, new in [("in/first", "a"), ("in/first", "ü/" + "long" * 50), ("in/it's long", "b"), (names[-1], "c/")]:
                (self.folder / "new.zip").write_bytes(
                    subprocess.check_output([PROGRAMS / "zip", "--rename", old, new, self.folder / archive])
                )
                expected = [new if name == old else name for name in names]
                self.assertEqual(self.tool("unzip -Z1 new.zip").decode().splitlines(), expected)
                self.assertIn(b"No errors", self.tool("unzip -tq -P secret new.zip"))
                self.assertEqual(self.tool("unzip -p -P secret new.zip"), self.tool(f"unzip -p -P secret {archive}"))

    def test_zip_says_why_it_cannot_rename_or_read(self):
        archive = self.folder / self.archives()[0]
        for arguments, cause in [
            (["absent", "a", archive], 'no entry is named "absent"'),
            (["in/first", "in/é", archive], "already named"),
            (["in/first", "", archive], "give a new name"),
            (["in/first", "a" * 65_536, archive], "name_len"),
            (["in/first"], "OLD NEW"),
        ]:
            status, out, errors = run("zip", "--rename", *arguments)
            self.assertEqual((status, out), (1, ""))
            self.assertIn(cause, errors)
        self.tool("zip -q --force-zip64 large.zip in/first")
        self.assertIn("ZIP64", self.refusal("zip", (self.folder / "large.zip").read_bytes()))

    def small_files(self):
        """A file for each reader that prints text from it, with hostile text."""
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as writer:
            writer.writestr(HOSTILE, "text")
        png = (CORPUS / "png/basn0g01.png").read_bytes()
        return {
            "elf": self.assemble(f'.section "{HOSTILE}"\n'),
            "zip": archive.getvalue(),
            "png": png[:-12] + png_chunk(b"tEXt", HOSTILE.encode()) + png[-12:],
        }

    def test_text_from_a_file_is_escaped(self):
        for name, data in self.small_files().items():
            for flags in [[], ["--explain"]]:
                out = self.output(name, *flags, "-", data=data)
                self.assertRegex(out, r"\A[ -~\n]*\Z")
                self.assertRegex(out, "1b 5b" if flags else r"a\\(x1b|u\{1b\})\[2J|tEXt")

    def test_damage_is_an_error_and_never_a_panic(self):
        rng = random.Random(1)
        for name, data in self.small_files().items():
            commands = [[], ["--explain"]] + [["--rename", HOSTILE, "b"]] * (name == "zip")
            for at in range(len(data)):
                self.assertIn("offset", self.refusal(name, data[:at]))
                damaged = data[:at] + bytes([data[at] ^ rng.choice([1, 0x80, 0xFF])]) + data[at + 1 :]
                for command in commands:
                    done = subprocess.run([PROGRAMS / name, *command, "-"], input=damaged, capture_output=True, timeout=60)
                    self.assertRegex(f"{done.returncode} {done.stderr.decode()}", r"\A(0 |1 error: [ -~]*\n)\Z", (name, at))

    def test_explain_shows_fields_on_their_bytes(self):
        for name in RECORD_READERS:
            self.assertRegex(self.output(name, "--explain"), r"\Aoffset +bytes +field\n +0 ")
        for name, data, line in [
            ("png", (CORPUS / "png/basn0g01.png").read_bytes(), r" 16  00 00 00 20 .*width = 32\n"),
            ("pcap", (CORPUS / "pcap/dns_udp.pcap").read_bytes(), r" 20  01 00 00 00 .*link_type = 1\n"),
            ("elf", self.assemble(ASSEMBLY), r" 18  00 14 .*machine = 20\n"),
            ("zip", self.small_files()["zip"], r" 22  04 00 00 00 .*len = 4\n"),
        ]:
            self.assertRegex(self.output(name, "-", "--explain", data=data), line)

    def test_explain_marks_the_fault_and_fails(self):
        data = (CORPUS / "png/xhdn0g08.png").read_bytes()
        status, out, errors = run("png", "--explain", "-", data=data)
        cause = f"the checksum is 0x{data[29:33].hex()}, but the data gives {zlib.crc32(data[12:29]):#010x}"
        self.assertEqual(status, 1)
        self.assertIn(f"^^^ error: {cause}", out)
        self.assertEqual(errors, f"error: {cause}, in `chunks[0].crc` at offset 29\n")

    def test_lines_needs_no_more_memory_for_more_input(self):
        megabyte, peaks = (b"x" * 39 + b"\n") * 25_000, []
        for megabytes in [200, 2000]:
            with subprocess.Popen([PROGRAMS / "lines", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
                for _ in range(megabytes):
                    process.stdin.write(megabyte)
                peaks.append(int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]))
                self.assertEqual(process.communicate()[0].decode(), f"lines: {megabytes * 25_000}\nlongest: 39 bytes (line 1)\n")
        print(f"peak memory for 200 MB and 2 GB of lines: {peaks} KiB")
        self.assertLess(max(peaks), 8192)
        self.assertLess(peaks[1] - peaks[0], 512)


unittest.main(verbosity=2)
