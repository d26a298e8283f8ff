//! Lists the entries of a ZIP archive, as `unzip -v` does. The format is in formats/zip.rs.
//!
//! `zip --rename OLD NEW in.zip > out.zip` writes a copy in which one entry has another name.

use std::ffi::OsStr;
use std::io::IsTerminal;
use std::process::ExitCode;

use layout_examples::{Result, read_all};
use layout_formats::zip::{self, Archive, End, Entry, File, FlagsBits, Local, Member, Modified};
use layout_runtime::io::{DynReader, DynWriter, SliceReader};
use layout_runtime::prelude::*;
use layout_runtime::{encoded_len, to_vec, wire};

fn main() -> ExitCode {
    match &layout_examples::arguments()[..] {
        [flag, rest @ ..] if flag == "--rename" => {
            let (names, file) = rest.split_at(rest.len().min(2));
            layout_examples::run_on(file, sample, |input, out| match names {
                [old, new] if !std::io::stdout().is_terminal() => {
                    Ok(out.write_all(&rename(open(&read_all(input)?)?, old, new)?)?)
                }
                _ => Err("to rename, run `zip --rename OLD NEW in.zip > out.zip`".into()),
            })
        }
        _ => layout_examples::run_or_explain(sample, list, |bytes| wire::explain::<Archive>(bytes)),
    }
}

fn open(bytes: &[u8]) -> Result<Archive<'_>> {
    zip::find_end(bytes).ok_or_else(|| {
        format!("not a whole ZIP archive: no end record from offset 0 to {}", bytes.len())
    })?;
    Ok(SliceReader::new(bytes).decode()?)
}

fn list(input: &mut DynReader<'_>, out: &mut DynWriter<'_>) -> Result {
    let bytes = read_all(input)?;
    let archive = open(&bytes)?;
    writeln!(out, "    length      stored  method  modified          CRC-32    name")?;
    for Member { entry, .. } in archive.members {
        let File { len, stored_len, method, crc, modified, .. } = entry.file;
        let Modified { years_since_1980, month, day, hour, minute, .. } = modified;
        let time = format!("{}-{month:02}-{day:02} {hour:02}:{minute:02}", 1980 + years_since_1980);
        let name = printable(entry.name);
        writeln!(out, "{len:10}  {stored_len:10}  {method:6}  {time}  {crc:08x}  {name}")?;
    }
    Ok(())
}

/// A name, with escapes for what a terminal would obey, and for bytes if it is not UTF-8.
fn printable(name: &[u8]) -> String {
    match str::from_utf8(name) {
        Ok(text) => text.escape_debug().to_string().replace("\\'", "'").replace("\\\"", "\""),
        Err(_) => name.escape_ascii().to_string(),
    }
}

/// The name is in two headers. All that follows the first one moves, and is copied as it is.
fn rename(archive: Archive<'_>, old: &OsStr, new: &OsStr) -> Result<Vec<u8>> {
    let Archive { bytes, end, mut members } = archive;
    let new = new.to_str().filter(|new| !new.is_empty()).ok_or("give a new name, in UTF-8")?;
    let find = |name| members.iter().position(|member| member.entry.name == name);
    let index = find(old.as_encoded_bytes()).ok_or_else(|| format!("no entry is named {old:?}"))?;
    if find(new.as_bytes()).is_some() {
        return Err(format!("an entry is already named {new:?}").into());
    }

    let Member { entry, local } = &mut members[index];
    let start = entry.local_offset as usize;
    let old_end = start + encoded_len(local)?;
    (entry.name, local.name) = (new.as_bytes(), new.as_bytes());
    for file in [&mut entry.file, &mut local.file] {
        file.flags.set_utf8(file.flags.utf8() || !new.is_ascii());
    }
    let header = to_vec(local)?;
    let after = bytes
        .get(old_end..end.directory_offset as usize)
        .ok_or_else(|| format!("the header at offset {start} is not before the directory"))?;

    let mut copy = [&bytes[..start], &header, after].concat();
    let directory_offset = copy.len();
    for Member { mut entry, .. } in members {
        if let Some(distance) = (entry.local_offset as usize).checked_sub(old_end) {
            entry.local_offset = (start + header.len() + distance).try_into()?;
        }
        copy.encode(&entry)?;
    }
    copy.encode(&End {
        directory_len: (copy.len() - directory_offset).try_into()?,
        directory_offset: directory_offset.try_into()?,
        ..end
    })?;
    Ok(copy)
}

/// One stored file. The lengths of its name write themselves.
fn sample() -> Result<Vec<u8>> {
    let (name, text) = (b"hello.txt", b"Hello!\n");
    let len = text.len().try_into()?;
    let file = File {
        version_needed: 10,
        flags: FlagsBits::new(),
        method: 0,
        modified: Modified { month: u4::new(1), day: u5::new(1), ..Modified::default() },
        crc: crc32fast::hash(text),
        stored_len: len,
        len,
    };
    let files = to_vec(&(Local { file, name, ..Local::default() }, *text))?;
    let directory = to_vec(&Entry { file, name, ..Entry::default() })?;
    let end = to_vec(&End {
        entries: 1,
        directory_len: directory.len().try_into()?,
        directory_offset: files.len().try_into()?,
        ..End::default()
    })?;
    Ok([files, directory, end].concat())
}
