"""Runs the example programs, from the folder given, against outside references."""

import os
import re
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAMS = Path(sys.argv.pop(1)).resolve()
CORPUS = Path(os.environ["LAYOUT_CORPUS"])


def run(name, *arguments, data=None):
    done = subprocess.run([PROGRAMS / name, *arguments], input=data, capture_output=True, timeout=60)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


class Examples(unittest.TestCase):
    def output(self, name, *arguments, data=None):
        status, out, errors = run(name, *arguments, data=data)
        self.assertEqual((status, errors), (0, ""), arguments)
        return out

    def refusal(self, name, data):
        status, _, errors = run(name, "-", data=data)
        self.assertEqual(status, 1, errors)
        return errors

    def test_each_runs_without_an_argument(self):
        for name in ["tour", "registers", "pcap", "png", "pdb", "lines", "msgpack"]:
            self.assertTrue(self.output(name))

    def test_each_reader_refuses_a_foreign_or_missing_file(self):
        for name in ["pcap", "png", "pdb", "lines", "msgpack"]:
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
        with tempfile.TemporaryDirectory() as folder:
            tool = lambda line: subprocess.check_output(line.split(), cwd=folder, text=True)
            functions = "".join(f"int f{n}(int x) {{ return x + {n}; }}\n" for n in range(400))
            Path(folder, "a.c").write_text(functions)
            tool("clang --target=x86_64-pc-windows-msvc -gcodeview -g -c a.c -o a.obj")
            tool("lld-link /debug /entry:f0 /subsystem:console /nodefaultlib a.obj")
            theirs = tool("llvm-pdbutil dump -summary -streams -stream-blocks a.pdb")
            data = Path(folder, "a.pdb").read_bytes()
        summary = re.search(r"Block Size: (\d+)\s+Number of blocks: (\d+)\s+Number of streams: (\d+)", theirs).groups()
        streams = re.findall(r"Stream +(\d+) \( *(\d+) bytes\).*\n\s*Blocks: (\[.*\])", theirs)
        expected = "block size: %s\nblocks: %s\nstreams: %s\n" % summary
        expected += "".join("stream %s: %s bytes, blocks %s\n" % stream for stream in streams)
        self.assertEqual(self.output("pdb", "-", data=data), expected)
        self.assertIn("offset", self.refusal("pdb", data[:-1]))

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
